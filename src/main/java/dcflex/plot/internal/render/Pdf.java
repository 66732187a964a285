package dcflex.plot.internal.render;

import dcflex.internal.Provenance;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Panel;
import java.awt.Color;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.awt.geom.RoundRectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.Uncheck;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Draws a chart as one page of vector PDF, with its text as text and its fonts embedded. */
public final class Pdf implements Surface {
  /** At this scale ticks are set in 6 points, and titles in 7 to 8.4. */
  private static final float POINTS_A_PIXEL = 0.6f;

  public static final double MILLIMETRES_A_PIXEL = POINTS_A_PIXEL * 25.4 / 72;

  private final PDPageContentStream page;
  private final PdfFonts fonts;
  private final PDExtendedGraphicsState translucent = new PDExtendedGraphicsState();

  private Pdf(PDPageContentStream page, PdfFonts fonts) {
    this.page = page;
    this.fonts = fonts;
    translucent.setNonStrokingAlphaConstant((float) MARKER_OPACITY);
  }

  /** Writes the page, with the caption and the provenance among the document's properties. */
  public static void write(Drawing drawing, Provenance provenance, OutputStream out)
      throws IOException {
    float height = POINTS_A_PIXEL * drawing.height();
    try (PDDocument document = new PDDocument();
        PdfFonts fonts = new PdfFonts(document)) {
      PDPage sheet = new PDPage(new PDRectangle(POINTS_A_PIXEL * drawing.width(), height));
      document.addPage(sheet);
      try (PDPageContentStream page = new PDPageContentStream(document, sheet)) {
        page.transform(new Matrix(POINTS_A_PIXEL, 0, 0, -POINTS_A_PIXEL, 0, height));
        page.setMiterLimit(4);
        Painter.paint(drawing, new Pdf(page, fonts));
      } catch (UncheckedIOException e) {
        throw e.getCause();
      }
      PDDocumentInformation properties = document.getDocumentInformation();
      properties.setCreator("dcflex " + Provenance.VERSION);
      properties.setSubject(drawing.caption());
      properties.setCustomMetadataValue(Provenance.NAME, provenance.toString());
      // Otherwise the clock makes the identifier, and the same chart gives other bytes.
      document.setDocumentId(0L);
      // Packing the objects would need PDF 1.6, which pdfLaTeX warns of.
      document.save(out, CompressParameters.NO_COMPRESSION);
    }
  }

  /** Draws in one colour, and leaves the page's settings as they were. */
  private void draw(String colour, IORunnable shape) {
    Uncheck.run(
        () -> {
          page.saveGraphicsState();
          page.setStrokingColor(Color.decode(colour));
          page.setNonStrokingColor(Color.decode(colour));
          shape.run();
          page.restoreGraphicsState();
        });
  }

  @Override
  public void box(double x, double y, double width, double height, String colour) {
    draw(
        colour,
        () -> {
          page.addRect((float) x, (float) y, (float) width, (float) height);
          page.fill();
        });
  }

  @Override
  public void marker(double x, double y, Panel.Dots look) {
    double size = look.size();
    double round = look.square() ? 0 : size;
    Shape shape = new RoundRectangle2D.Double(x - size / 2, y - size / 2, size, size, round, round);
    draw(
        look.colour(),
        () -> {
          page.setGraphicsStateParameters(translucent);
          trace(shape);
          page.fill();
        });
  }

  @Override
  public void line(Panel panel, Panel.Line line) {
    List<Double> pattern = line.pen().pattern();
    draw(
        line.colour(),
        () -> {
          page.setLineWidth((float) line.pen().width());
          if (!pattern.isEmpty()) {
            page.setLineDashPattern(
                new float[] {pattern.get(0).floatValue(), pattern.get(1).floatValue()}, 0);
          }
          if (traceWithin(panel, line, line.stepped())) {
            page.stroke();
          }
        });
  }

  @Override
  public void area(Panel panel, Panel.Area area) {
    draw(
        area.colour(),
        () -> {
          if (traceWithin(panel, area, false)) {
            page.fill();
          }
        });
  }

  /** Clips to the panel and lays down a mark's path; false if it has no point. */
  private boolean traceWithin(Panel panel, Panel.Mark mark, boolean stepped) throws IOException {
    Path2D path = new Path2D.Double();
    Painter.follow(
        panel,
        mark,
        (x, y, joined) -> {
          if (!joined) {
            path.moveTo(x, y);
            return;
          }
          if (stepped) {
            path.lineTo(x, path.getCurrentPoint().getY());
          }
          path.lineTo(x, y);
        });
    page.addRect(panel.left() - 1, panel.top() - 1, panel.width() + 2, panel.height() + 2);
    page.clip();
    trace(path);
    return path.getCurrentPoint() != null;
  }

  private void trace(Shape shape) throws IOException {
    float[] at = new float[6];
    for (PathIterator path = shape.getPathIterator(null); !path.isDone(); path.next()) {
      switch (path.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> page.closePath();
      }
    }
  }

  @Override
  public void label(Label label) {
    draw(label.colour(), () -> set(label));
  }

  private void set(Label label) throws IOException {
    List<PdfFonts.Run> runs = fonts.runs(label.text());
    double width = 0;
    for (PdfFonts.Run run : runs) {
      width += label.size() * run.font().getStringWidth(run.text()) / 1000;
    }
    AffineTransform place = AffineTransform.getTranslateInstance(label.x(), label.y());
    place.quadrantRotate(label.turned() ? -1 : 0);
    double start =
        switch (label.anchor()) {
          case START -> 0;
          case MIDDLE -> -width / 2;
          case END -> -width;
        };
    place.translate(start, Surface.baseline(label));
    // The page's y axis points down, as the drawing's does, and that of the glyphs points up.
    place.scale(1, -1);
    page.beginText();
    page.setTextMatrix(new Matrix(place));
    for (PdfFonts.Run run : runs) {
      page.setFont(run.font(), label.size());
      page.showText(run.text());
    }
    page.endText();
  }
}

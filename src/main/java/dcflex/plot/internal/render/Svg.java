package dcflex.plot.internal.render;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dcflex.internal.Html;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Ticks;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import javax.imageio.ImageIO;

/** Draws a chart as a picture, with no browser. */
public final class Svg {
  private static final double PNG_SCALE = 1.5;

  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  public static String of(Drawing drawing) {
    Svg svg = new Svg();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='%3$s'>",
        drawing.width(), drawing.height(), Palette.FONT);
    svg.box(0, 0, drawing.width(), drawing.height(), "#ffffff");
    drawing.panels().forEach(svg::panel);
    drawing.labels().forEach(svg::label);
    return svg.out.append("</svg>\n").toString();
  }

  public static byte[] toPng(Drawing drawing) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    SVGDocument document =
        Objects.requireNonNull(
            new SVGLoader()
                .load(
                    new ByteArrayInputStream(of(drawing).getBytes(StandardCharsets.UTF_8)),
                    null,
                    LoaderContext.createDefault()));
    BufferedImage image =
        new BufferedImage(
            (int) (drawing.width() * PNG_SCALE),
            (int) (drawing.height() * PNG_SCALE),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    canvas.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    canvas.scale(PNG_SCALE, PNG_SCALE);
    document.render(null, canvas);
    canvas.dispose();
    try {
      ByteArrayOutputStream png = new ByteArrayOutputStream();
      ImageIO.write(image, "png", png);
      return png.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void panel(Panel panel) {
    ticks(panel);
    for (Panel.Mark mark : panel.marks()) {
      if (mark instanceof Panel.Line line) {
        path("fill='none' stroke='" + line.colour() + "'", panel, line, line.stepped());
      } else if (mark instanceof Panel.Band band) {
        double left = panel.pixelX(band.from());
        box(left, panel.top(), panel.pixelX(band.to()) - left, panel.height(), Palette.SHADE);
      } else if (mark instanceof Panel.Tiles tiles) {
        tiles(panel, tiles);
      } else if (mark instanceof Panel.Area area) {
        path("fill='" + area.colour() + "'", panel, area, false);
      } else if (mark instanceof Panel.Dots dots) {
        dots(panel, dots);
      }
    }
  }

  private void ticks(Panel panel) {
    for (Ticks.Tick tick : Ticks.of(panel.y(), panel.height())) {
      double y = panel.pixelY(tick.value());
      label(Label.of(tick.text(), panel.left() - 3, y, Ticks.SIZE, Anchor.END));
      if (panel.y().kind() != Axis.Kind.CELLS) {
        box(panel.left(), y - 0.5, panel.width(), 1, Palette.GRID);
      }
    }
    int bottom = panel.top() + panel.height();
    boolean turned = Ticks.turned(panel.x(), panel.width());
    for (Ticks.Tick tick : Ticks.of(panel.x(), panel.width())) {
      double x = panel.pixelX(tick.value());
      label(
          turned
              ? Label.upward(tick.text(), x, bottom + 3, Ticks.SIZE, Anchor.END)
              : Label.of(tick.text(), x, bottom + 10, Ticks.SIZE, Anchor.MIDDLE));
    }
  }

  private void tiles(Panel panel, Panel.Tiles tiles) {
    double width = Math.abs(panel.pixelX(1) - panel.pixelX(0));
    double height = Math.abs(panel.pixelY(0) - panel.pixelY(1));
    // Narrow cells, such as those of a colour bar, overlap a little so that no seam shows.
    double gap = panel.separatesCells() ? 1 : -0.5;
    for (Panel.Tile tile : tiles.tiles()) {
      box(
          panel.pixelX(tile.column()) - width / 2,
          panel.pixelY(tile.row()) - height / 2,
          width - gap,
          height - gap,
          Palette.at(tiles.scale(), tile.shade()));
    }
  }

  private void dots(Panel panel, Panel.Dots dots) {
    double radius = dots.size() / 2;
    for (Panel.Dot dot : dots.dots()) {
      if (panel.x().contains(dot.x()) && panel.y().contains(dot.y())) {
        add(
            "<rect x='%.1f' y='%.1f' width='%3$.1f' height='%3$.1f' rx='%4$.1f' fill='%5$s'"
                + " fill-opacity='0.85'/>",
            panel.pixelX(dot.x()) - radius,
            panel.pixelY(dot.y()) - radius,
            dots.size(),
            dots.square() ? 0 : radius,
            dots.colour());
      }
    }
  }

  /** The path stands in a viewport of its own, which cuts off what leaves the panel. */
  private void path(String paint, Panel panel, Panel.Mark mark, boolean stepped) {
    String move = stepped ? "H%.1fV%.1f" : "L%.1f %.1f";
    List<Double> x = mark.x();
    List<Double> y = mark.y();
    add(
        "<svg x='%1$d' y='%2$d' width='%3$d' height='%4$d' viewBox='%1$d %2$d %3$d %4$d'><path %5$s"
            + " d='",
        panel.left() - 1, panel.top() - 1, panel.width() + 2, panel.height() + 2, paint);
    boolean joined = false;
    for (int i = 0; i < x.size(); i++) {
      double pixelX = panel.pixelX(x.get(i));
      double pixelY = panel.pixelY(y.get(i));
      boolean drawn = Double.isFinite(pixelX + pixelY);
      if (drawn) {
        add(joined ? move : "M%.1f %.1f", pixelX, pixelY);
      }
      joined = drawn;
    }
    out.append("'/></svg>");
  }

  private void box(double x, double y, double width, double height, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        x, y, width, height, colour);
  }

  private void label(Label label) {
    add(
        "<g transform='translate(%.1f %.1f) rotate(%d)'><text y='%.1f' font-size='%d' fill='%s'"
            + " text-anchor='%s'>%s</text></g>",
        label.x(),
        label.y(),
        label.turned() ? -90 : 0,
        0.36 * label.size(),
        label.size(),
        label.colour(),
        label.anchor().name().toLowerCase(Locale.ROOT),
        Html.escape(label.text()));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void add(String format, Object... values) {
    out.append(String.format(Locale.ROOT, format, values));
  }
}

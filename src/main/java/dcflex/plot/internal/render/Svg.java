package dcflex.plot.internal.render;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import dcflex.internal.Html;
import dcflex.plot.Chart;
import dcflex.plot.internal.layout.Axis;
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

/** A chart as a picture, drawn with no browser. */
public final class Svg {
  private static final double PNG_SCALE = 1.5;

  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  public static String of(int height, List<Panel> panels, List<Label> labels) {
    Svg svg = new Svg();
    svg.add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='%3$s'>",
        Chart.WIDTH, height, Palette.FONT);
    svg.box(0, 0, Chart.WIDTH, height, "#ffffff");
    panels.forEach(svg::panel);
    labels.forEach(svg::label);
    return svg.out.append("</svg>\n").toString();
  }

  public static byte[] toPng(String svg, int height) {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    SVGDocument document =
        Objects.requireNonNull(
            new SVGLoader()
                .load(
                    new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)),
                    null,
                    LoaderContext.createDefault()));
    BufferedImage image =
        new BufferedImage(
            (int) (Chart.WIDTH * PNG_SCALE),
            (int) (height * PNG_SCALE),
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
    boolean numeric = panel.x().kind() != Axis.Kind.CELLS;
    int bottom = panel.top() + panel.height();
    for (Ticks.Tick tick : Ticks.of(panel.y(), panel.height())) {
      double y = panel.pixelY(tick.value());
      label(Label.of(tick.text(), panel.left() - 3, y, Chart.TICK_SIZE, Anchor.END));
      if (numeric) {
        box(panel.left(), y - 0.5, panel.width(), 1, Palette.GRID);
      }
    }
    for (Ticks.Tick tick : Ticks.of(panel.x(), panel.width())) {
      double x = panel.pixelX(tick.value());
      label(
          numeric
              ? Label.of(tick.text(), x, bottom + 10, Chart.TICK_SIZE, Anchor.MIDDLE)
              : Label.upward(tick.text(), x, bottom + 3, Chart.TICK_SIZE, Anchor.END));
    }
    for (Panel.Mark mark : panel.marks()) {
      if (mark instanceof Panel.Line line) {
        path(
            "fill='none' stroke='" + line.colour() + "'",
            panel,
            line.x(),
            line.y(),
            line.stepped() ? "H%.1fV%.1f" : "L%.1f %.1f");
      } else if (mark instanceof Panel.Band band) {
        double left = panel.pixelX(band.from());
        box(left, panel.top(), panel.pixelX(band.to()) - left, panel.height(), Palette.SHADE);
      } else if (mark instanceof Panel.Tiles tiles) {
        tiles(panel, tiles);
      } else if (mark instanceof Panel.Area area) {
        path("fill='" + Palette.SHADE + "'", panel, area.x(), area.y(), "L%.1f %.1f");
      } else if (mark instanceof Panel.Dots dots) {
        dots(panel, dots);
      }
    }
  }

  private void tiles(Panel panel, Panel.Tiles tiles) {
    double width = panel.pixelX(1) - panel.pixelX(0);
    double height = panel.pixelY(0) - panel.pixelY(1);
    for (Panel.Tile tile : tiles.tiles()) {
      box(
          panel.pixelX(tile.column() - 0.5),
          panel.pixelY(tile.row() + 0.5),
          width - 1,
          height - 1,
          Palette.at(tile.shade()));
    }
  }

  private void dots(Panel panel, Panel.Dots dots) {
    for (Panel.Dot dot : dots.dots()) {
      add(
          "<rect x='%.1f' y='%.1f' width='7' height='7' rx='%s' fill='%s' fill-opacity='0.85'/>",
          panel.pixelX(dot.x()) - 3.5,
          panel.pixelY(dot.y()) - 3.5,
          dots.square() ? 0 : 3.5,
          dots.colour());
    }
  }

  private void path(String paint, Panel panel, List<Double> x, List<Double> y, String move) {
    add("<path %s d='", paint);
    for (int i = 0; i < x.size(); i++) {
      add(i == 0 ? "M%.1f %.1f" : move, panel.pixelX(x.get(i)), panel.pixelY(y.get(i)));
    }
    out.append("'/>");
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

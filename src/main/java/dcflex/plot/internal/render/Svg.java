package dcflex.plot.internal.render;

import dcflex.internal.Html;
import dcflex.internal.Provenance;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Pen;
import java.util.Locale;
import org.apache.commons.lang3.StringUtils;

/** Draws a chart as a picture, with no browser. */
public final class Svg implements Surface {
  private final StringBuilder out = new StringBuilder();

  private Svg(Drawing drawing) {
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'"
            + " font-family='%3$s'>",
        drawing.width(), drawing.height(), Palette.FONT);
    Painter.paint(drawing, this);
  }

  public static String of(Drawing drawing) {
    return new Svg(drawing).out + "</svg>\n";
  }

  /** The picture with its provenance in a metadata element. */
  public static String of(Drawing drawing, Provenance provenance) {
    return "%s<metadata id='%s'>%s</metadata></svg>\n"
        .formatted(new Svg(drawing).out, Provenance.NAME, Html.escape(provenance.toString()));
  }

  @Override
  public void marker(double x, double y, Panel.Dots look) {
    double radius = look.size() / 2;
    add(
        "<rect x='%.1f' y='%.1f' width='%3$.1f' height='%3$.1f' rx='%4$.1f' fill='%5$s'"
            + " fill-opacity='%6$s'/>",
        x - radius,
        y - radius,
        look.size(),
        look.square() ? 0 : radius,
        look.colour(),
        MARKER_OPACITY);
  }

  @Override
  public void line(Panel panel, Panel.Line line) {
    Pen pen = line.pen();
    String paint =
        "fill='none' stroke='"
            + line.colour()
            + "'"
            + (pen == Pen.THIN ? "" : " stroke-width='" + pen.width() + "'")
            + (pen.pattern().isEmpty()
                ? ""
                : " stroke-dasharray='" + StringUtils.join(pen.pattern(), ' ') + "'");
    path(paint, panel, line, line.stepped() ? "H%.1fV%.1f" : "L%.1f %.1f");
  }

  @Override
  public void area(Panel panel, Panel.Area area) {
    path("fill='" + area.colour() + "'", panel, area, "L%.1f %.1f");
  }

  /** The path stands in a viewport of its own, which cuts off what leaves the panel. */
  private void path(String paint, Panel panel, Panel.Mark mark, String move) {
    add(
        "<svg x='%1$d' y='%2$d' width='%3$d' height='%4$d' viewBox='%1$d %2$d %3$d %4$d'><path %5$s"
            + " d='",
        panel.left() - 1, panel.top() - 1, panel.width() + 2, panel.height() + 2, paint);
    Painter.follow(panel, mark, (x, y, joined) -> add(joined ? move : "M%.1f %.1f", x, y));
    out.append("'/></svg>");
  }

  @Override
  public void box(double x, double y, double width, double height, String colour) {
    add(
        "<rect x='%.1f' y='%.1f' width='%.1f' height='%.1f' fill='%s'/>",
        x, y, width, height, colour);
  }

  @Override
  public void label(Label label) {
    add(
        "<g transform='translate(%.1f %.1f) rotate(%d)'><text y='%.1f' font-size='%d' fill='%s'"
            + " text-anchor='%s'>%s</text></g>",
        label.x(),
        label.y(),
        label.turned() ? -90 : 0,
        Surface.baseline(label),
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

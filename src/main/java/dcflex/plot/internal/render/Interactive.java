package dcflex.plot.internal.render;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Html;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Line;
import tech.tablesaw.plotly.components.Margin;
import tech.tablesaw.plotly.components.Marker;
import tech.tablesaw.plotly.components.Symbol;
import tech.tablesaw.plotly.traces.HeatmapTrace;
import tech.tablesaw.plotly.traces.ScatterTrace;
import tech.tablesaw.plotly.traces.Trace;

/**
 * Turns a drawing into a Tablesaw Plotly figure that looks the same, and adds hover text and zoom.
 */
public final class Interactive {
  private final Drawing drawing;
  private final List<Trace> traces = new ArrayList<>();
  private final Map<Trace, ObjectNode> traceExtras = new HashMap<>();
  private final ObjectNode layoutExtras = PlotlySpec.object();

  private Interactive(Drawing drawing) {
    this.drawing = drawing;
  }

  public static ChartFigure figure(Drawing drawing) {
    Interactive plot = new Interactive(drawing);
    for (int i = 0; i < drawing.panels().size(); i++) {
      plot.panel(drawing.panels().get(i), i == 0 ? "" : String.valueOf(i + 1));
    }
    drawing.labels().forEach(plot::label);
    plot.layoutExtras
        .put("showlegend", false)
        .putObject("font")
        .put("family", Palette.FONT)
        .put("size", Ticks.SIZE)
        .put("color", Palette.INK);
    Margin none = Margin.builder().top(0).bottom(0).left(0).right(0).autoExpand(false).build();
    Layout layout =
        Layout.builder().width(drawing.width()).height(drawing.height()).margin(none).build();
    return new ChartFigure(layout, plot.traces, plot.layoutExtras, plot.traceExtras);
  }

  private void panel(Panel panel, String id) {
    axes(panel, id);
    for (Panel.Mark mark : joinPieces(panel.marks())) {
      if (mark instanceof Panel.Line line) {
        line(id, line);
      } else if (mark instanceof Panel.Area area) {
        ScatterTrace.ScatterBuilder polygon =
            scatter(id, area)
                .mode(ScatterTrace.Mode.NONE)
                .fill(ScatterTrace.Fill.TO_SELF)
                .fillColor(area.colour());
        add(polygon.build(), "skip");
      } else if (mark instanceof Panel.Dots dots) {
        dots(id, dots);
      } else if (mark instanceof Panel.Band band) {
        ObjectNode shape = layoutExtras.withArrayProperty("shapes").addObject();
        shape.put("xref", "x" + id).put("x0", band.from()).put("x1", band.to());
        shape.put("yref", "y" + id + " domain").put("y0", 0).put("y1", 1);
        shape.put("fillcolor", Palette.SHADE).put("layer", "below");
        shape.putObject("line").put("width", 0);
      } else if (mark instanceof Panel.Tiles tiles) {
        heatMap(id, panel, tiles);
      }
    }
  }

  /**
   * Joins neighbouring nameless lines of one colour, since every trace takes time to build and
   * draw.
   */
  private static List<Panel.Mark> joinPieces(List<Panel.Mark> marks) {
    List<Panel.Mark> joined = new ArrayList<>();
    for (Panel.Mark mark : marks) {
      if (!joined.isEmpty()
          && joined.get(joined.size() - 1) instanceof Panel.Line last
          && mark instanceof Panel.Line next
          && (last.name() + next.name()).isEmpty()
          && last.colour().equals(next.colour())
          && last.pen() == next.pen()) {
        List<Double> x = withGap(last.x(), next.x());
        List<Double> y = withGap(last.y(), next.y());
        joined.set(joined.size() - 1, new Panel.Line("", last.colour(), x, y, false, last.pen()));
      } else {
        joined.add(mark);
      }
    }
    return joined;
  }

  private static List<Double> withGap(List<Double> first, List<Double> second) {
    return Stream.of(first, List.of(Double.NaN), second).flatMap(List::stream).toList();
  }

  private void axes(Panel panel, String id) {
    // Names beside markers would stay where they are, so only series over time can be zoomed. Dates
    // are drawn as seconds, which plotly.js would label as such, so they keep the picture's ticks.
    boolean zooms =
        panel.x().kind() != Axis.Kind.TIME
            && panel.marks().stream()
                .anyMatch(mark -> mark instanceof Panel.Line line && line.stepped());
    boolean turned = Ticks.turned(panel.x(), panel.width());
    double width = drawing.width();
    double height = drawing.height();
    axis("xaxis" + id, panel.x(), zooms ? 0 : panel.width(), false)
        .put("anchor", "y" + id)
        .put("ticklabelstandoff", turned ? 0 : 5)
        .put("tickangle", turned ? -90 : 0)
        .putArray("domain")
        .add(panel.left() / width)
        .add((panel.left() + panel.width()) / width);
    axis("yaxis" + id, panel.y(), zooms ? 0 : panel.height(), !panel.isHeatMap())
        .put("anchor", "x" + id)
        .putArray("domain")
        .add(1 - (panel.top() + panel.height()) / height)
        .add(1 - panel.top() / height);
  }

  /**
   * An axis of so many pixels is fixed and has the picture's ticks. With 0 it can be zoomed, and
   * plotly.js chooses the ticks. Tablesaw's axis has no anchor, and rounds its domain too coarsely.
   */
  private ObjectNode axis(String name, Axis axis, int pixels, boolean grid) {
    boolean log = axis.kind() == Axis.Kind.LOG;
    ObjectNode json = layoutExtras.putObject(name).put("type", log ? "log" : "linear");
    json.putArray("range")
        .add(log ? Math.log10(axis.min()) : axis.min())
        .add(log ? Math.log10(axis.max()) : axis.max());
    if (pixels > 0) {
      List<Ticks.Tick> ticks = Ticks.of(axis, pixels);
      json.put("tickmode", "array").put("showticklabels", !ticks.isEmpty());
      for (Ticks.Tick tick : ticks) {
        json.withArrayProperty("tickvals").add(tick.value());
        json.withArrayProperty("ticktext").add(Html.escape(tick.text()));
      }
    }
    json.put("showgrid", grid).put("gridcolor", Palette.GRID);
    return json.put("fixedrange", pixels > 0).put("zeroline", false).put("ticks", "");
  }

  private void line(String id, Panel.Line line) {
    Line stroke =
        Line.builder()
            .color(line.colour())
            .width(line.pen().width())
            .shape(line.stepped() ? Line.Shape.HV : Line.Shape.LINEAR)
            .build();
    Trace trace =
        scatter(id, line).mode(ScatterTrace.Mode.LINE).line(stroke).name(line.name()).build();
    ObjectNode extras = add(trace, line.name().isEmpty() ? "skip" : "all");
    if (!line.pen().pattern().isEmpty()) {
      extras.putObject("line").put("dash", StringUtils.join(line.pen().pattern(), "px,") + "px");
    }
  }

  private void dots(String id, Panel.Dots dots) {
    Marker marker =
        Marker.builder()
            .color(dots.colour())
            .size(dots.size())
            .opacity(0.85)
            .symbol(dots.square() ? Symbol.SQUARE : Symbol.CIRCLE)
            .build();
    String[] texts = dots.dots().stream().map(dot -> hover(dot.hover())).toArray(String[]::new);
    add(scatter(id, dots).marker(marker).text(texts).build(), "text");
  }

  private static ScatterTrace.ScatterBuilder scatter(String id, Panel.Mark mark) {
    return ScatterTrace.builder(rounded(mark.x()), rounded(mark.y()))
        .xAxis("x" + id)
        .yAxis("y" + id);
  }

  /** Seven digits are more than a screen shows, and halve the size of a saved notebook's series. */
  private static double[] rounded(List<Double> values) {
    return values.stream()
        .mapToDouble(value -> Double.parseDouble(Float.toString(value.floatValue())))
        .toArray();
  }

  private void heatMap(String id, Panel panel, Panel.Tiles tiles) {
    int columns = panel.x().names().size();
    int rows = panel.y().names().size();
    double[][] shades = new double[rows][columns];
    Arrays.stream(shades).forEach(row -> Arrays.fill(row, Double.NaN));
    String[][] texts = new String[rows][columns];
    for (Panel.Tile tile : tiles.tiles()) {
      shades[tile.row()][tile.column()] = tile.shade();
      texts[tile.row()][tile.column()] = hover(tile.hover());
    }
    Trace trace =
        HeatmapTrace.builder(indices(columns), indices(rows), shades)
            .xAxis("x" + id)
            .yAxis("y" + id)
            .build();
    int gap = panel.separatesCells() ? 1 : 0;
    ObjectNode extras = add(trace, "text").put("hoverongaps", false).put("showscale", false);
    extras.put("zmin", 0).put("zmax", 1).put("xgap", gap).put("ygap", gap);
    ChartFigure.putColourScale(extras, tiles.scale());
    for (String[] row : texts) {
      ArrayNode cells = extras.withArrayProperty("text").addArray();
      Arrays.stream(row).forEach(cells::add);
    }
  }

  private static Object[] indices(int count) {
    return IntStream.range(0, count).boxed().toArray();
  }

  /** Adds a trace, and returns its extras. */
  private ObjectNode add(Trace trace, String hoverInfo) {
    ObjectNode extras = PlotlySpec.object().put("hoverinfo", hoverInfo);
    traces.add(trace);
    traceExtras.put(trace, extras);
    return extras;
  }

  private static String hover(String text) {
    return Html.escape(text).replace("\n", "<br>");
  }

  private void label(Label label) {
    String anchor =
        switch (label.anchor()) {
          case START -> "left";
          case MIDDLE -> "center";
          case END -> "right";
        };
    ObjectNode note = layoutExtras.withArrayProperty("annotations").addObject();
    note.put("text", Html.escape(label.text()))
        .put("showarrow", false)
        .put("borderpad", 0)
        .put("textangle", label.turned() ? -90 : 0);
    note.put("xref", "paper")
        .put("x", (float) (label.x() / drawing.width()))
        .put("xanchor", anchor);
    note.put("yref", "paper")
        .put("y", (float) (1 - label.y() / drawing.height()))
        .put("yanchor", "middle");
    note.putObject("font").put("size", label.size()).put("color", label.colour());
  }
}

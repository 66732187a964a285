package dcflex.plot.internal.render;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Html;
import dcflex.plot.Chart;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Ticks;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.components.Margin;
import tech.tablesaw.plotly.traces.Trace;

/** A chart as a Tablesaw Plotly figure, with the axes and annotations that its Layout lacks. */
public final class Interactive {
  private final int height;
  private final List<Trace> traces = new ArrayList<>();
  private final ObjectNode extras = JsonNodeFactory.instance.objectNode();

  private Interactive(int height) {
    this.height = height;
  }

  /** Statements that leave the plot in the variables {@code data} and {@code layout}. */
  public static String script(int height, List<Panel> panels, List<Label> labels) {
    Interactive plot = new Interactive(height);
    for (int i = 0; i < panels.size(); i++) {
      plot.panel(panels.get(i), i == 0 ? "" : String.valueOf(i + 1));
    }
    labels.forEach(plot::label);
    plot.extras.put("showlegend", false).put("hovermode", "closest");
    plot.extras
        .putObject("font")
        .put("family", Palette.FONT)
        .put("size", Chart.TICK_SIZE)
        .put("color", Palette.INK);
    Margin none = Margin.builder().top(0).bottom(0).left(0).right(0).autoExpand(false).build();
    Layout layout = Layout.builder().width(Chart.WIDTH).height(height).margin(none).build();
    return plot.statements(new Figure(layout, plot.traces.toArray(Trace[]::new)));
  }

  private String statements(Figure figure) {
    StringBuilder script = new StringBuilder(figure.getLayout().asJavascript());
    StringJoiner data = new StringJoiner(",", "var data = [", "];\n");
    for (int i = 0; i < figure.getTraces().length; i++) {
      script.append(figure.getTraces()[i].asJavascript(i));
      data.add("trace" + i);
    }
    return script + data.toString() + "Object.assign(layout, " + Html.script(extras) + ");\n";
  }

  private void panel(Panel panel, String id) {
    double left = (double) panel.left() / Chart.WIDTH;
    double top = 1 - (double) panel.top() / height;
    // Names beside markers stay where they are, so only series over time can be zoomed.
    boolean zooms =
        panel.marks().stream().anyMatch(mark -> mark instanceof Panel.Line line && line.stepped());
    axis(
            "xaxis" + id,
            panel.x(),
            zooms ? 0 : panel.width(),
            left,
            left + (double) panel.width() / Chart.WIDTH)
        .put("anchor", "y" + id)
        .put("showgrid", false)
        .put("ticklabelstandoff", panel.x().kind() == Axis.Kind.CELLS ? 0 : 5)
        .put("tickangle", panel.x().kind() == Axis.Kind.CELLS ? -90 : 0);
    axis(
            "yaxis" + id,
            panel.y(),
            zooms ? 0 : panel.height(),
            top - (double) panel.height() / height,
            top)
        .put("anchor", "x" + id);
    for (Panel.Mark mark : panel.marks()) {
      if (mark instanceof Panel.Line line) {
        ObjectNode trace =
            scatter(id, "lines", line.x(), line.y())
                .put("name", Html.escape(line.name()))
                .put("hoverinfo", line.name().isEmpty() ? "skip" : "all");
        trace
            .putObject("line")
            .put("color", line.colour())
            .put("width", 1)
            .put("shape", line.stepped() ? "hv" : "linear");
      } else if (mark instanceof Panel.Area area) {
        scatter(id, "none", area.x(), area.y())
            .put("fill", "toself")
            .put("fillcolor", Palette.SHADE)
            .put("hoverinfo", "skip");
      } else if (mark instanceof Panel.Dots dots) {
        dots(id, dots);
      } else if (mark instanceof Panel.Band band) {
        ObjectNode shape = extras.withArrayProperty("shapes").addObject();
        shape.put("xref", "x" + id).put("x0", band.from()).put("x1", band.to());
        shape.put("yref", "y" + id + " domain").put("y0", 0).put("y1", 1);
        shape
            .put("fillcolor", Palette.SHADE)
            .put("layer", "below")
            .putObject("line")
            .put("width", 0);
      } else if (mark instanceof Panel.Tiles tiles) {
        heatMap(trace("heatmap", id), panel, tiles);
      }
    }
  }

  private void dots(String id, Panel.Dots dots) {
    ObjectNode trace =
        scatter(
                id,
                "markers",
                dots.dots().stream().map(Panel.Dot::x).toList(),
                dots.dots().stream().map(Panel.Dot::y).toList())
            .put("hoverinfo", "text");
    trace
        .putObject("marker")
        .put("color", dots.colour())
        .put("size", 7)
        .put("opacity", 0.85)
        .put("symbol", dots.square() ? "square" : "circle");
    dots.dots().forEach(dot -> trace.withArrayProperty("text").add(hover(dot.hover())));
  }

  private ObjectNode scatter(String id, String mode, List<Double> x, List<Double> y) {
    ObjectNode trace = trace("scatter", id).put("mode", mode);
    x.forEach(value -> trace.withArrayProperty("x").add(value.floatValue()));
    y.forEach(value -> trace.withArrayProperty("y").add(value.floatValue()));
    return trace;
  }

  private static String hover(String text) {
    return Html.escape(text).replace("\n", "<br>");
  }

  /**
   * An axis of so many pixels has the picture's ticks; with 0 it can be zoomed, and Plotly chooses
   * them.
   */
  private ObjectNode axis(String name, Axis axis, int pixels, double from, double to) {
    boolean log = axis.kind() == Axis.Kind.LOG;
    ObjectNode json =
        extras
            .putObject(name)
            .put("zeroline", false)
            .put("ticks", "")
            .put("type", log ? "log" : "linear");
    json.put("fixedrange", pixels > 0)
        .put("showgrid", axis.kind() != Axis.Kind.CELLS)
        .put("gridcolor", Palette.GRID);
    json.putArray("domain").add(from).add(to);
    json.putArray("range")
        .add(log ? Math.log10(axis.min()) : axis.min())
        .add(log ? Math.log10(axis.max()) : axis.max());
    for (Ticks.Tick tick : pixels > 0 ? Ticks.of(axis, pixels) : List.<Ticks.Tick>of()) {
      json.withArrayProperty("tickvals").add(tick.value());
      json.withArrayProperty("ticktext").add(Html.escape(tick.text()));
    }
    return json;
  }

  private ObjectNode trace(String type, String id) {
    ObjectNode json =
        extras.objectNode().put("type", type).put("xaxis", "x" + id).put("yaxis", "y" + id);
    traces.add(new JsonTrace(json));
    return json;
  }

  private static void heatMap(ObjectNode trace, Panel panel, Panel.Tiles tiles) {
    trace.put("zmin", 0).put("zmax", 1).put("showscale", false).put("xgap", 1).put("ygap", 1);
    trace.put("hoverinfo", "text").put("hoverongaps", false);
    for (int i = 0; i < Palette.SCALE.size(); i++) {
      trace
          .withArrayProperty("colorscale")
          .addArray()
          .add(i / (Palette.SCALE.size() - 1.0))
          .add(Palette.SCALE.get(i));
    }
    ArrayNode values = emptyGrid(trace.putArray("z"), panel);
    ArrayNode texts = emptyGrid(trace.putArray("text"), panel);
    for (Panel.Tile tile : tiles.tiles()) {
      ((ArrayNode) values.get(tile.row())).set(tile.column(), tile.shade());
      ((ArrayNode) texts.get(tile.row())).set(tile.column(), hover(tile.hover()));
    }
  }

  private static ArrayNode emptyGrid(ArrayNode grid, Panel panel) {
    for (int row = 0; row < panel.y().names().size(); row++) {
      ArrayNode cells = grid.addArray();
      panel.x().names().forEach(name -> cells.addNull());
    }
    return grid;
  }

  private void label(Label label) {
    String anchor =
        switch (label.anchor()) {
          case START -> "left";
          case MIDDLE -> "center";
          case END -> "right";
        };
    ObjectNode note = extras.withArrayProperty("annotations").addObject();
    note.put("text", Html.escape(label.text()))
        .put("showarrow", false)
        .put("textangle", label.turned() ? -90 : 0);
    note.put("xref", "paper").put("x", (float) (label.x() / Chart.WIDTH)).put("xanchor", anchor);
    note.put("yref", "paper").put("y", (float) (1 - label.y() / height)).put("yanchor", "middle");
    note.putObject("font").put("size", label.size()).put("color", label.colour());
  }
}

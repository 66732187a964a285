package dcflex.plot.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Html;
import dcflex.plot.Chart;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Style;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.components.Layout;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A Tablesaw figure with extras: the attributes of plotly.js for which Tablesaw has no builder,
 * such as annotations, colour scales and more than four axes.
 */
public final class ChartFigure extends Figure {
  private final ObjectNode layoutExtras;

  /** Traces do not define equality, so each is its own key. */
  private final Map<Trace, ObjectNode> traceExtras;

  private final @Nullable Layout firstLayout;
  private final List<Trace> firstTraces;
  private @Nullable Chart chart;

  ChartFigure(
      @Nullable Layout layout,
      List<Trace> traces,
      ObjectNode layoutExtras,
      Map<Trace, ObjectNode> traceExtras) {
    super(layout, traces.toArray(Trace[]::new));
    this.layoutExtras = layoutExtras;
    this.traceExtras = traceExtras;
    firstLayout = layout;
    firstTraces = List.copyOf(traces);
  }

  /** A copy of any figure, with the user's choices on top and our colours where it has none. */
  public static Figure restyled(Figure figure, Style style) {
    ChartFigure copy =
        new ChartFigure(
            figure.getLayout(), List.of(figure.getTraces()), PlotlySpec.object(), new HashMap<>());
    copy.setConfig(figure.getConfig());
    copy.setEventHandlers(figure.getEventHandlers());
    if (figure instanceof ChartFigure extended) {
      merge(extended.layoutExtras, copy.layoutExtras);
      extended.traceExtras.forEach(
          (trace, extras) -> copy.traceExtras.put(trace, extras.deepCopy()));
    }
    copy.restyleLayout(style);
    PlotlySpec spec = PlotlySpec.of(copy);
    for (int i = 0; i < spec.data().size(); i++) {
      copy.restyleTrace(i, spec.data().get(i), style);
    }
    return copy;
  }

  private void restyleLayout(Style style) {
    setTitle("", style.title());
    setTitle("/xaxis", style.xLabel());
    setTitle("/yaxis", style.yLabel());
    for (String axis : List.of("/xaxis", "/yaxis")) {
      // Long names would be cut off. The axes of our own charts have their room already.
      ObjectNode json = layoutExtras.withObject(axis);
      json.put("automargin", !json.has("anchor"));
    }
    if (style.chosenWidth() > 0) {
      layoutExtras.put("width", style.chosenWidth()).put("height", style.chosenHeight());
    }
    ArrayNode colours = layoutExtras.putArray("colorway");
    for (int i = 0; i < Math.max(Palette.SERIES.size(), style.series().size()); i++) {
      colours.add(style.colour(i));
    }
  }

  private void setTitle(String of, @Nullable String text) {
    if (text != null) {
      layoutExtras.withObject(of + "/title").put("text", Html.escape(text));
    }
  }

  private void restyleTrace(int index, JsonNode json, Style style) {
    ObjectNode extras =
        traceExtras.computeIfAbsent(getTraces()[index], trace -> PlotlySpec.object());
    if (json.path("mode").asText().equals("lines") && PlotlySpec.hasLonePoint(json)) {

      extras.put("mode", "lines+markers");
    }
    if (json.path("type").asText().equals("heatmap")) {
      if (!json.has("colorscale") || !style.scale().isEmpty()) {
        putColourScale(extras, style.colourScale());
      }
      if (style.range() != null) {
        extras.put("zmin", style.range().low()).put("zmax", style.range().high());
      }
    } else if (index < style.series().size()) {
      extras.withObjectProperty("marker").put("color", style.colour(index));
      extras.withObjectProperty("line").put("color", style.colour(index));
    }
  }

  static void putColourScale(ObjectNode heatMap, List<String> colours) {
    ArrayNode scale = heatMap.putArray("colorscale");
    for (int i = 0; i < colours.size(); i++) {
      scale.addArray().add(i / (colours.size() - 1.0)).add(colours.get(i));
    }
  }

  /** Remembers the chart that this figure shows. */
  public ChartFigure madeFrom(Chart origin) {
    chart = origin;
    return this;
  }

  /** The chart that made this figure, unless the figure has been changed since. */
  public Optional<Chart> unchangedChart() {
    boolean unchanged =
        Objects.equals(getLayout(), firstLayout)
            && Arrays.asList(getTraces()).equals(firstTraces)
            && getConfig() == null;
    return unchanged ? Optional.ofNullable(chart) : Optional.empty();
  }

  void addExtrasTo(PlotlySpec spec) {
    merge(layoutExtras, spec.layout());
    for (int i = 0; i < getTraces().length; i++) {
      ObjectNode extras = traceExtras.get(getTraces()[i]);
      if (extras != null) {
        merge(extras, (ObjectNode) spec.data().get(i));
      }
    }
  }

  /** Makes Tablesaw's own pages and scripts show the extras too. */
  @Override
  protected void buildContext(String divName) {
    super.buildContext(divName);
    getContext().put("figure", PlotlySpec.of(this).script());
    getContext()
        .put("plotFunction", "Plotly.newPlot(target_" + divName + ", data, layout, config);");
  }

  private static void merge(ObjectNode from, ObjectNode into) {
    for (Map.Entry<String, JsonNode> field : from.properties()) {
      if (field.getValue() instanceof ObjectNode object
          && into.get(field.getKey()) instanceof ObjectNode present) {
        merge(object, present);
      } else {
        into.set(field.getKey(), field.getValue().deepCopy());
      }
    }
  }
}

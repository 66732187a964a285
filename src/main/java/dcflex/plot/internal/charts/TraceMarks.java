package dcflex.plot.internal.charts;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.BoxAndWhiskers;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Draws the traces of a user's figure that share one pair of axes. */
final class TraceMarks {
  /** A trace as plotly.js takes it, and its colour. */
  record Coloured(JsonNode json, String colour) {
    String type() {
      return json.path("type").asText("scatter");
    }
  }

  private final Style style;
  private final Coordinates x;
  private final Coordinates y;
  private final List<Panel.Mark> marks = new ArrayList<>();

  TraceMarks(List<Coloured> traces, JsonNode xAxis, JsonNode yAxis, String barMode, Style style) {
    this.style = style;
    x = new Coordinates(xAxis, traces.stream().map(trace -> trace.json.path("x")).toList());
    y = new Coordinates(yAxis, traces.stream().map(trace -> trace.json.path("y")).toList());
    Bars bars = new Bars(x, y, traces.stream().map(Coloured::json).toList());
    for (Coloured trace : traces) {
      switch (trace.type()) {
        case "bar" -> bars.addBars(trace.json, trace.colour);
        case "histogram" -> bars.addHistogram(trace.json, trace.colour);
        case "box" -> boxes(trace);
        default -> scatter(trace);
      }
    }
    marks.addAll(0, bars.marks(barMode));
  }

  List<Panel.Mark> marks() {
    return marks;
  }

  Axis xAxis() {
    return x.axis(places(Panel.Mark::x));
  }

  Axis yAxis() {
    return y.axis(places(Panel.Mark::y));
  }

  private double[] places(Function<Panel.Mark, List<Double>> along) {
    return marks.stream().map(along).flatMap(List::stream).mapToDouble(at -> at).toArray();
  }

  private void scatter(Coloured trace) {
    double[] allX = x.of(trace.json.path("x"));
    double[] allY = y.of(trace.json.path("y"));
    int count = Math.min(allX.length, allY.length);
    List<Double> xs = Arrays.stream(allX, 0, count).boxed().toList();
    List<Double> ys = Arrays.stream(allY, 0, count).boxed().toList();
    String fill = trace.json.path("fill").asText();
    String fillColour =
        Palette.parse(trace.json.path("fillcolor").asText()).orElse(Palette.tint(trace.colour));
    if (fill.equals("toself")) {
      marks.add(0, new Panel.Area(fillColour, xs, ys));
    } else if (count > 0 && (fill.equals("tozeroy") || fill.equals("tonexty"))) {
      // Each later area lies behind the earlier ones, so it shows down to the trace before it.
      marks.add(
          0,
          new Panel.Area(
              fillColour,
              Stream.concat(xs.stream(), Stream.of(xs.get(count - 1), xs.get(0))).toList(),
              Stream.concat(ys.stream(), Stream.of(0.0, 0.0)).toList()));
    }
    String mode = trace.json.path("mode").asText("lines+markers");
    if (mode.contains("lines")) {
      boolean stepped = trace.json.path("line").path("shape").asText().equals("hv");
      marks.add(new Panel.Line("", trace.colour, xs, ys, stepped));
    }
    if (mode.contains("markers") || mode.equals("text")) {
      markers(trace, xs, ys);
    }
  }

  /** A marker's size and colour may each be one value, or one for each point. */
  private void markers(Coloured trace, List<Double> xs, List<Double> ys) {
    JsonNode marker = trace.json.path("marker");
    double[] values = Coordinates.numbers(marker.path("color"));
    ColourBar scale = ColourBar.linear(style, StatUtils.min(values), StatUtils.max(values));
    for (int i = 0; i < xs.size(); i++) {
      JsonNode size =
          marker.path("size").isArray() ? marker.path("size").path(i) : marker.path("size");
      String colour =
          i < values.length && Double.isFinite(values[i])
              ? scale.colour(values[i])
              : Palette.parse(marker.path("color").path(i).asText()).orElse(trace.colour);
      marks.add(
          new Panel.Dots(
              colour,
              marker.path("symbol").asText().equals("square"),
              Math.max(0, size.asDouble(Panel.Dots.USUAL_SIZE)),
              List.of(new Panel.Dot(xs.get(i), ys.get(i), ""))));
    }
  }

  private void boxes(Coloured trace) {
    double[] places = x.of(trace.json.path("x"));
    double[] values = y.of(trace.json.path("y"));

    double width = 0.5 * Bars.closest(places);
    for (double place : Arrays.stream(places).distinct().sorted().toArray()) {
      double[] sample =
          IntStream.range(0, Math.min(places.length, values.length))
              .filter(i -> places[i] == place && Double.isFinite(place + values[i]))
              .mapToDouble(i -> values[i])
              .toArray();
      if (sample.length == 0) {
        continue;
      }
      // plotly.js interpolates quartiles by this rule.
      BoxAndWhiskers box = BoxAndWhiskers.of(sample, Percentile.EstimationType.R_5);
      marks.addAll(box.marks(trace.colour, place, width));
      Stream<Panel.Dot> outliers =
          Arrays.stream(sample).filter(box::isOutlier).mapToObj(at -> new Panel.Dot(place, at, ""));
      marks.add(new Panel.Dots(trace.colour, false, 5, outliers.toList()));
    }
  }
}

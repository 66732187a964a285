package dcflex.plot.internal.charts;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Draws the bar and histogram traces of one panel of a user's figure. */
final class Bars {
  /** The bars of one trace: where each stands, and how long it is. */
  @SuppressWarnings("ArrayRecordComponent") // Series are never compared.
  private record Series(String colour, boolean horizontal, double[] places, double[] lengths) {}

  private final List<Series> all = new ArrayList<>();
  private final Coordinates x;
  private final Coordinates y;
  private final List<JsonNode> traces;

  /** The width of a histogram's bins, which all histograms of a panel share; 0 without any. */
  private double binWidth;

  Bars(Coordinates x, Coordinates y, List<JsonNode> traces) {
    this.x = x;
    this.y = y;
    this.traces = traces;
  }

  void addBars(JsonNode trace, String colour) {
    boolean horizontal = trace.path("orientation").asText().equals("h");
    double[] xs = x.of(trace.path("x"));
    double[] ys = y.of(trace.path("y"));
    all.add(new Series(colour, horizontal, horizontal ? ys : xs, horizontal ? xs : ys));
  }

  void addHistogram(JsonNode trace, String colour) {
    double[] samples = samples(trace);
    boolean horizontal = !trace.has("x");
    if (binWidth == 0) {
      binWidth = (horizontal ? y : x).categorical() ? 1 : binWidth(trace);
    }
    double offset = (horizontal ? y : x).categorical() ? 0 : 0.5;
    double[] weights = horizontal ? new double[0] : Coordinates.numbers(trace.path("y"));
    Map<Double, DoubleSummaryStatistics> bins = new TreeMap<>();
    for (int i = 0; i < samples.length; i++) {
      if (Double.isFinite(samples[i])) {
        bins.computeIfAbsent(
                (Math.floor(samples[i] / binWidth + 1e-9) + offset) * binWidth,
                centre -> new DoubleSummaryStatistics())
            .accept(i < weights.length && !Double.isNaN(weights[i]) ? weights[i] : 0);
      }
    }
    String function = weights.length == 0 ? "count" : trace.path("histfunc").asText();
    double[] lengths = bins.values().stream().mapToDouble(bin -> summary(bin, function)).toArray();
    double total = Arrays.stream(lengths).sum();
    double unit =
        switch (trace.path("histnorm").asText()) {
          case "percent" -> total / 100;
          case "probability" -> total;
          case "density" -> binWidth;
          case "probability density" -> total * binWidth;
          default -> 1;
        };
    double[] places = bins.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    all.add(
        new Series(
            colour, horizontal, places, Arrays.stream(lengths).map(n -> n / unit).toArray()));
  }

  private static double summary(DoubleSummaryStatistics bin, String function) {
    return switch (function) {
      case "sum" -> bin.getSum();
      case "avg" -> bin.getAverage();
      case "min" -> bin.getMin();
      case "max" -> bin.getMax();
      default -> (double) bin.getCount();
    };
  }

  private double[] samples(JsonNode trace) {
    return trace.has("x") ? x.of(trace.path("x")) : y.of(trace.path("y"));
  }

  /** A round width for the number of bins that the trace asks for, or else by Scott's rule. */
  private double binWidth(JsonNode trace) {
    double[] samples =
        traces.stream()
            .filter(each -> each.path("type").asText().equals("histogram"))
            .map(this::samples)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .toArray();
    int asked = trace.path(trace.has("x") ? "nbinsx" : "nbinsy").asInt();
    double rough =
        asked > 0
            ? (StatUtils.max(samples) - StatUtils.min(samples)) / asked
            : 3.49 * Math.sqrt(StatUtils.variance(samples)) / Math.cbrt(samples.length) / 2;
    return rough > 0 ? Ticks.roundStep(rough) : 1;
  }

  /** The bars, side by side, stacked or overlaid, as the layout's {@code barmode} says. */
  List<Panel.Mark> marks(String mode) {
    boolean stacked = mode.equals("stack") || mode.equals("relative");
    int slots = stacked || mode.equals("overlay") ? 1 : all.size();
    double[] places = all.stream().flatMapToDouble(each -> Arrays.stream(each.places)).toArray();
    double room = binWidth > 0 ? 0.96 * binWidth : 0.8 * closest(places);
    Map<List<Double>, Double> stacks = new HashMap<>();
    List<Panel.Mark> marks = new ArrayList<>();
    for (int s = 0; s < all.size(); s++) {
      Series series = all.get(s);
      for (int i = 0; i < Math.min(series.places.length, series.lengths.length); i++) {
        double length = series.lengths[i];
        if (Double.isFinite(series.places[i] + length)) {
          // Bars of one trace that share a place always stand on each other.
          double side = mode.equals("relative") && length < 0 ? 1 : 0;
          double end =
              stacks.merge(List.of(series.places[i], stacked ? 0.0 : s, side), length, Double::sum);
          double from = series.places[i] - room / 2 + s % slots * room / slots;
          double to = from + room / slots;
          marks.add(
              series.horizontal
                  ? Panel.Area.rectangle(series.colour, end - length, from, end, to)
                  : Panel.Area.rectangle(series.colour, from, end - length, to, end));
        }
      }
    }
    return marks;
  }

  /** The least distance between two different places, or 1 if there is only one. */
  static double closest(double[] places) {
    double[] sorted = Arrays.stream(places).filter(Double::isFinite).distinct().sorted().toArray();
    return IntStream.range(1, sorted.length)
        .mapToDouble(i -> sorted[i] - sorted[i - 1])
        .min()
        .orElse(1);
  }
}

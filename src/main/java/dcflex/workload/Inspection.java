package dcflex.workload;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** What dcflex understood of a trace. */
public final class Inspection {
  private static final double QUARTER_HOUR = 900;

  private final Trace trace;
  private final ObjectNode facts = JsonNodeFactory.instance.objectNode();

  private Inspection(Trace trace) {
    this.trace = trace;
    trace.leftOutWarning().ifPresent(warning -> facts.put("warning", warning));
    facts.put("format", trace.origin().format()).put("columns", trace.origin().columns());
    facts.put("jobs", trace.size()).put("resource_hours", trace.resourceHours());
    if (trace.size() > 0) {
      facts
          .put("first_start", time(trace.firstStart()))
          .put("last_end", time(trace.lastEnd()))
          .put("peak_load", peakLoad());
    }
    facts.put(
        "protected_jobs", IntStream.range(0, trace.size()).filter(trace::isProtected).count());
  }

  /** Format, columns, period, jobs, resource hours, peak load and skipped records. */
  public static Inspection of(Trace trace) {
    return new Inspection(trace);
  }

  /**
   * What {@link #of(Trace)} gives, with the window and its load as a fraction of capacity. The peak
   * utilisation is the mean load of the busiest quarter of an hour, from the jobs' recorded times.
   * The rounded peak is the same after times are rounded to steps of 15 minutes, as in the model;
   * it can be much higher, since short jobs that ran one after another may then overlap.
   */
  public static Inspection of(DataCentre centre) {
    Inspection inspection = new Inspection(centre.trace());
    double[] rounded = Workload.of(centre).exact().horizon(Duration.ofDays(1)).utilisation();
    DoubleSummaryStatistics load = recordedLoad(centre);
    inspection
        .facts
        .put("trace", centre.label())
        .put("kind", centre.kind().name().toLowerCase(Locale.ROOT))
        .put("capacity", centre.capacity())
        .put("window_start", centre.start().toString())
        .put("window_days", (double) centre.length().toSeconds() / 86_400)
        .put(
            "mean_utilisation", load.getSum() * QUARTER_HOUR / (double) centre.length().toSeconds())
        .put("peak_utilisation", load.getMax())
        .put("rounded_peak_utilisation", Arrays.stream(rounded).max().orElseThrow());
    return inspection;
  }

  /** The mean load of each quarter of an hour in the window, as a fraction of capacity. */
  private static DoubleSummaryStatistics recordedLoad(DataCentre centre) {
    Trace trace = centre.trace();
    double origin = centre.start().toEpochMilli() / 1000.0;
    double quarters = (double) centre.length().toSeconds() / QUARTER_HOUR;
    double[] load = new double[(int) Math.ceil(quarters)];
    for (int job = 0; job < trace.size(); job++) {
      double from = Math.max(0, (trace.start(job) - origin) / QUARTER_HOUR);
      double to = Math.min(quarters, (trace.end(job) - origin) / QUARTER_HOUR);
      for (int t = (int) from; from < to && t < to; t++) {
        load[t] += trace.resources(job) * (Math.min(to, t + 1) - Math.max(from, t));
      }
    }
    return Arrays.stream(load).map(resources -> resources / centre.capacity()).summaryStatistics();
  }

  /** The most resources in use at any moment. */
  private double peakLoad() {
    int[] starting = order(trace::start);
    int[] ending = order(trace::end);
    double load = 0;
    double peak = 0;
    int ended = 0;
    for (int job : starting) {
      for (; trace.end(ending[ended]) <= trace.start(job); ended++) {
        load -= trace.resources(ending[ended]);
      }
      load += trace.resources(job);
      peak = Math.max(peak, load);
    }
    return (double) Math.round(peak * 1e6) / 1e6;
  }

  private int[] order(IntToDoubleFunction time) {
    int[] jobs = IntStream.range(0, trace.size()).toArray();
    IntArrays.quickSort(
        jobs, (one, other) -> Double.compare(time.applyAsDouble(one), time.applyAsDouble(other)));
    return jobs;
  }

  private static String time(double seconds) {
    return Instant.ofEpochSecond(Math.round(seconds)).toString();
  }

  /** A table with one row for each fact. */
  public Table table() {
    return Columns.of(rows())
        .text("fact", Map.Entry::getKey)
        .text("value", Map.Entry::getValue)
        .table("What was understood");
  }

  /** The same as one JSON object. */
  public String json() {
    ObjectNode json = facts.deepCopy();
    ObjectNode counts = json.putObject("skipped");
    ObjectNode lines = json.putObject("skipped_first_line");
    for (Trace.Skipped skipped : trace.skipped()) {
      counts.put(skipped.reason(), skipped.count());
      lines.put(skipped.reason(), skipped.firstLine());
    }
    trace.skippedHours().forEach(json.putObject("skipped_resource_hours")::put);
    trace.origin().assumptions().forEach(json.putArray("assumptions")::add);
    return json.toString();
  }

  private List<Map.Entry<String, String>> rows() {
    List<Map.Entry<String, String>> rows = new ArrayList<>();
    for (Map.Entry<String, JsonNode> fact : facts.properties()) {
      JsonNode value = fact.getValue();
      String text = value.isNumber() ? Words.amount(value.asDouble()) : value.asText();
      rows.add(Map.entry(fact.getKey().replace('_', ' '), text));
    }
    for (Trace.Skipped skipped : trace.skipped()) {
      Double hours = trace.skippedHours().get(skipped.reason());
      String file = trace.origin().skippedIn().get(skipped.reason());
      rows.add(
          Map.entry(
              "skipped",
              "%d as %s%s, the first in line %d%s"
                  .formatted(
                      skipped.count(),
                      skipped.reason(),
                      hours == null ? "" : " (" + Words.amount(hours) + " resource hours)",
                      skipped.firstLine(),
                      file == null ? "" : " of " + file)));
    }
    trace.origin().assumptions().forEach(note -> rows.add(Map.entry("assumed", note)));
    return rows;
  }

  @Override
  public String toString() {
    return rows().stream()
        .map(row -> "%-18s %s".formatted(row.getKey(), row.getValue()))
        .collect(Collectors.joining("\n"));
  }
}

package dcflex.economics;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.series.Interval;
import dcflex.internal.series.Intervals;
import dcflex.internal.series.Series;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/** What was understood of some price files, per MWh and in their own currency. */
public final class PriceInspection {
  private final ObjectNode facts = JsonNodeFactory.instance.objectNode();

  PriceInspection(Series found, ExchangeRate exchange) {
    Intervals intervals = found.intervals();
    List<Interval> rows = intervals.list();
    DoubleSummaryStatistics prices = rows.stream().mapToDouble(Interval::value).summaryStatistics();
    double priceSeconds =
        rows.stream().mapToDouble(row -> row.value() * (double) row.seconds()).sum();
    facts
        .put("rows", rows.size())
        .put("currency", found.currency().isEmpty() ? null : found.currency())
        .put("mean_per_mwh", prices.getAverage())
        .put("mean_over_time_per_mwh", priceSeconds / (double) intervals.seconds())
        .put("min_per_mwh", prices.getMin())
        .put("max_per_mwh", prices.getMax())
        .put("first_start", intervals.firstStart().toString())
        .put("last_end", Instant.ofEpochSecond(intervals.last().end()).toString())
        .put("hours_covered", intervals.seconds() / 3600.0)
        .put(
            "shortest_interval_minutes",
            rows.stream().mapToLong(Interval::seconds).min().orElseThrow() / 60.0)
        .put(
            "longest_interval_minutes",
            rows.stream().mapToLong(Interval::seconds).max().orElseThrow() / 60.0)
        .put("market_timezone", found.zone().equals(ZoneOffset.UTC) ? "UTC" : found.zone().getId());
    facts
        .putObject("skipped")
        .put("no price", intervals.missing())
        .put("repeat", intervals.repeated())
        .put("another series", found.others());
    found.assumptions().all().forEach(facts.putArray("assumptions")::add);
    facts.withArrayProperty("assumptions").add(exchange.sentence());
  }

  /** A table with one row for each fact. */
  public Table table() {
    return Columns.of(lines())
        .text("fact", Map.Entry::getKey)
        .text("value", Map.Entry::getValue)
        .table("What was understood of the prices");
  }

  /** The same as one JSON object. */
  public String json() {
    return facts.toString();
  }

  private List<Map.Entry<String, String>> lines() {
    List<Map.Entry<String, String>> lines = new ArrayList<>();
    for (Map.Entry<String, JsonNode> fact : facts.properties()) {
      JsonNode value = fact.getValue();
      if (value.isArray()) {
        value.forEach(sentence -> lines.add(Map.entry("assumed", sentence.asText())));
      } else if (value.isObject()) {
        value.properties().stream()
            .filter(reason -> reason.getValue().asInt() > 0)
            .forEach(
                reason ->
                    lines.add(
                        Map.entry("skipped, " + reason.getKey(), reason.getValue().asText())));
      } else {
        lines.add(
            Map.entry(
                fact.getKey().replace('_', ' ').replace("mwh", "MWh"),
                value.isNumber() ? Words.amount(value.asDouble()) : value.asText("not named")));
      }
    }
    return lines;
  }

  @Override
  public String toString() {
    return lines().stream()
        .map(line -> "%-26s %s".formatted(line.getKey(), line.getValue()))
        .collect(Collectors.joining("\n"));
  }
}

package dcflex.economics;

import dcflex.internal.Words;
import dcflex.internal.series.Interval;
import dcflex.internal.statistics.Quantiles;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A price series in quarters of an hour, and those of them in which the grid calls. */
final class Events {
  static final Duration QUARTER = Duration.ofMinutes(15);

  private static final long SECONDS = QUARTER.toSeconds();
  private static final double QUARTERS_A_YEAR = 365 * 96;

  /** A run of quarters, with its mean price in USD/kWh. */
  record Event(Instant start, int quarters, double price) {}

  private final NavigableMap<Long, Double> means;
  private final boolean calledOnly;
  private final double threshold;
  private final String conversion;

  /** The grid calls above the percentile, unless the series lists only its calls. */
  Events(PriceSeries.Content prices, double percentile) {
    calledOnly = prices.calledOnly();
    conversion = prices.conversion();
    means = means(prices);
    threshold =
        calledOnly
            ? Double.NEGATIVE_INFINITY
            : Quantiles.of(
                means.values().stream().mapToDouble(Double::doubleValue).toArray(), percentile);
  }

  /** The mean price in each quarter, in which every price counts for as long as it holds. */
  private static NavigableMap<Long, Double> means(PriceSeries.Content prices) {
    Map<Long, double[]> sums = new HashMap<>();
    for (Interval interval : prices.intervals().list()) {
      long from = interval.start();
      long to = interval.end();
      for (long quarter = Math.floorDiv(from, SECONDS); quarter * SECONDS < to; quarter++) {
        double seconds =
            (double) (Math.min(to, (quarter + 1) * SECONDS) - Math.max(from, quarter * SECONDS));
        double[] sum = sums.computeIfAbsent(quarter, key -> new double[2]);
        sum[0] += seconds * prices.usdPerKwh(interval.value());
        sum[1] += seconds;
      }
    }
    NavigableMap<Long, Double> means = new TreeMap<>();
    sums.forEach((quarter, sum) -> means.put(quarter, sum[0] / sum[1]));
    return means;
  }

  /** The events from one time to another; one that crosses either is cut there. */
  List<Event> between(Instant from, Instant to) {
    List<Event> events = new ArrayList<>();
    means
        .subMap(quarter(from), quarter(to))
        .forEach(
            (quarter, price) -> {
              if (price > threshold) {
                Event last = events.isEmpty() ? null : events.get(events.size() - 1);
                if (last != null && quarter(last.start) + last.quarters == quarter) {
                  events.set(
                      events.size() - 1,
                      new Event(
                          last.start,
                          last.quarters + 1,
                          (last.price * last.quarters + price) / (last.quarters + 1)));
                } else {
                  events.add(new Event(Instant.ofEpochSecond(quarter * SECONDS), 1, price));
                }
              }
            });
    return events;
  }

  static long quarter(Instant time) {
    return Math.floorDiv(time.getEpochSecond(), SECONDS);
  }

  Instant first() {
    return Instant.ofEpochSecond(means.firstKey() * SECONDS);
  }

  Instant last() {
    return Instant.ofEpochSecond(means.lastKey() * SECONDS);
  }

  /**
   * The time that has prices. A list of calls stands for whole years: two winters are two years.
   */
  double years() {
    return calledOnly
        ? Math.ceil((double) (means.lastKey() - means.firstKey() + 1) / QUARTERS_A_YEAR)
        : means.size() / QUARTERS_A_YEAR;
  }

  String rule() {
    return calledOnly
        ? "the calls that the operator really made"
        : "runs of 15-minute mean prices above "
            + Words.of(threshold)
            + " USD/kWh"
            + (conversion.isEmpty() ? "" : " (" + conversion + ")");
  }
}

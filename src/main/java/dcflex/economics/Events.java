package dcflex.economics;

import dcflex.internal.Words;
import dcflex.internal.statistics.Quantiles;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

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

  /**
   * @param calledOnly whether the series lists only half hours in which the grid called; else it
   *     calls above the percentile
   */
  Events(NavigableMap<Instant, Double> prices, boolean calledOnly, double percentile) {
    this.calledOnly = calledOnly;
    means = means(prices, calledOnly ? 2 * SECONDS : spacing(prices));
    threshold =
        calledOnly
            ? Double.NEGATIVE_INFINITY
            : Quantiles.of(
                means.values().stream().mapToDouble(Double::doubleValue).toArray(), percentile);
  }

  /** The usual time from one price to the next. */
  private static long spacing(NavigableMap<Instant, Double> prices) {
    long[] times = prices.keySet().stream().mapToLong(Instant::getEpochSecond).toArray();
    long[] steps =
        IntStream.range(1, times.length).mapToLong(i -> times[i] - times[i - 1]).sorted().toArray();
    return steps.length == 0 ? SECONDS : Math.max(1, steps[(steps.length - 1) / 2]);
  }

  /** A price holds until the next, but no longer than the spacing. */
  private static NavigableMap<Long, Double> means(
      NavigableMap<Instant, Double> prices, long spacing) {
    Map<Long, double[]> sums = new HashMap<>();
    prices.forEach(
        (time, price) -> {
          Instant next = prices.higherKey(time);
          long from = time.getEpochSecond();
          long to = Math.min(from + spacing, next == null ? Long.MAX_VALUE : next.getEpochSecond());
          for (long quarter = Math.floorDiv(from, SECONDS); quarter * SECONDS < to; quarter++) {
            double seconds =
                (double)
                    (Math.min(to, (quarter + 1) * SECONDS) - Math.max(from, quarter * SECONDS));
            double[] sum = sums.computeIfAbsent(quarter, key -> new double[2]);
            sum[0] += seconds * price;
            sum[1] += seconds;
          }
        });
    NavigableMap<Long, Double> means = new TreeMap<>();
    sums.forEach((quarter, sum) -> means.put(quarter, sum[0] / Math.max(1, sum[1])));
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
        ? "the calls that were made"
        : "runs of 15-minute mean prices above " + Words.of(threshold) + " USD/kWh";
  }
}

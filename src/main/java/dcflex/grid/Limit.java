package dcflex.grid;

import dcflex.InputException;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.series.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;

/**
 * The most that a whole site may draw, in kW: a constant, a series, or a {@link PowerGrid#room}.
 * Immutable.
 */
public final class Limit {
  /** The time that a limit covers, and the zone of its weekdays and hours. */
  public record Period(Instant start, Instant end, ZoneId zone) {}

  /** A limit over time, with the doubts about it. */
  record Values(PowerSeries series, List<String> warnings) {}

  private final String name;
  private final String key;
  private final OptionalDouble constantKw;
  private final Optional<Supplier<Values>> overTime;
  private final boolean room;

  private Limit(
      String name,
      String key,
      OptionalDouble constantKw,
      Optional<Supplier<Values>> overTime,
      boolean room) {
    this.name = name;
    this.key = key;
    this.constantKw = constantKw;
    this.overTime = overTime;
    this.room = room;
  }

  /** The same kW at all times. */
  public static Limit constant(double kw) {
    Require.number(Setting.LIMIT_KW, kw, kw > 0, "a number above 0");
    String name = "a limit of " + Words.amount(kw) + " kW";
    return new Limit(name, "limit=" + kw, OptionalDouble.of(kw), Optional.empty(), false);
  }

  /** A limit over time. Through a gap, the value before it holds. */
  public static Limit of(PowerSeries series) {
    for (Interval row : series.intervals()) {
      if (row.value() < 0) {
        throw InputException.at(
            row.file(),
            row.line(),
            "the limit is %s kW. Give 0 or more.".formatted(Words.amount(row.value())));
      }
    }
    return new Limit(
        "the limit in " + series.name(),
        "limit=" + series.fingerprint(),
        OptionalDouble.empty(),
        Optional.of(() -> new Values(series, List.of())),
        false);
  }

  static Limit room(String name, String key, Supplier<Values> values) {
    return new Limit(name, key, OptionalDouble.empty(), Optional.of(new Once<>(values)), true);
  }

  /** Empty for a limit over time. */
  public OptionalDouble constantKw() {
    return constantKw;
  }

  /** Whether it is a grid's room, whose dates have nothing to do with those of the jobs. */
  public boolean isGridRoom() {
    return room;
  }

  /** Empty for a constant. This may download a grid's load. */
  public Optional<Period> period() {
    return series().map(series -> new Period(series.start(), series.end(), series.zone()));
  }

  /** The lowest kW within each of some steps; infinite outside the limit's period. */
  public double[] kilowatts(Instant from, Duration step, int steps) {
    double[] kw = new double[steps];
    Arrays.fill(kw, constantKw.orElse(Double.POSITIVE_INFINITY));
    List<Interval> rows = series().map(PowerSeries::intervals).orElse(List.of());
    for (int i = 0; i < rows.size(); i++) {
      long begins = rows.get(i).start() - from.getEpochSecond();
      long ends =
          (i + 1 < rows.size() ? rows.get(i + 1).start() : rows.get(i).end())
              - from.getEpochSecond();
      for (long t = Math.max(0, Math.floorDiv(begins, step.toSeconds()));
          t < steps && t * step.toSeconds() < ends;
          t++) {
        kw[(int) t] = Math.min(kw[(int) t], rows.get(i).value());
      }
    }
    return kw;
  }

  /** Its gaps, and doubts about a grid's peaks. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>();
    overTime.ifPresent(values -> all.addAll(values.get().warnings));
    series()
        .flatMap(series -> series.gaps("Through a gap, the limit before it is taken to hold."))
        .ifPresent(all::add);
    return all;
  }

  /** Tells it from every other limit, without reading a grid's load. */
  public String key() {
    return key;
  }

  private Optional<PowerSeries> series() {
    return overTime.map(values -> values.get().series);
  }

  /** Words that can follow "under". */
  @Override
  public String toString() {
    return name;
  }
}

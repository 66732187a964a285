package dcflex.grid;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.series.Interval;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tech.tablesaw.api.Table;

/**
 * The largest constant load that fits a grid at a given curtailment, and the events in which it is
 * curtailed. It assumes that the load can drop to any depth for any time. Immutable.
 */
public final class Headroom {
  /** Duke's headline figure is for this share of the new load's energy. */
  public static final double USUAL_CURTAILMENT = 0.005;

  /**
   * An unbroken run of curtailment.
   *
   * @param deepestMw the most that the new load gives up at one time
   */
  public record Event(Instant start, double hours, double deepestMw, double curtailedMwh) {}

  private final String grid;
  private final Thresholds thresholds;
  private final double curtailment;
  private final List<String> warnings;
  private final double hours;
  private final double kw;
  private final List<Event> events = new ArrayList<>();

  Headroom(
      String grid,
      PowerSeries room,
      Thresholds thresholds,
      double curtailment,
      List<String> warnings) {
    this.grid = grid;
    this.thresholds = thresholds;
    this.curtailment = curtailment;
    this.warnings = List.copyOf(warnings);
    hours = room.intervals().stream().mapToDouble(PowerSeries::hours).sum();
    kw = largestLoad(room.intervals());
    findEvents(room.intervals());
    warnings.forEach(Progress::warn);
  }

  /**
   * A load L that exceeds the room in h hours, whose room sums to r, gives up L h - r. The hours
   * are taken from the tightest up, until the L at which that is the allowed share exceeds no
   * other.
   */
  private double largestLoad(List<Interval> room) {
    double excessHours = -curtailment * hours;
    double roomKwh = 0;
    for (Interval row :
        room.stream().sorted(Comparator.comparingDouble(Interval::value)).toList()) {
      if (excessHours > 0 && roomKwh <= row.value() * excessHours) {
        break;
      }
      excessHours += PowerSeries.hours(row);
      roomKwh += row.value() * PowerSeries.hours(row);
    }
    return roomKwh / excessHours;
  }

  private void findEvents(List<Interval> room) {
    long lastEnd = Long.MIN_VALUE;
    for (Interval row : room) {
      // An error of rounding must not make an event of an hour that is just full.
      if (row.value() < kw * (1 - 1e-12)) {
        Event before =
            row.start() == lastEnd
                ? events.remove(events.size() - 1)
                : new Event(Instant.ofEpochSecond(row.start()), 0, 0, 0);
        double mw = (kw - row.value()) / 1000;
        events.add(
            new Event(
                before.start,
                before.hours + PowerSeries.hours(row),
                Math.max(before.deepestMw, mw),
                before.curtailedMwh + mw * PowerSeries.hours(row)));
        lastEnd = row.end();
      }
    }
  }

  /** The new load in MW. It is 0 if the hours with no room at all use up the curtailment. */
  public double megawatts() {
    return kw / 1000;
  }

  /** The threshold from April to October, in MW; NaN if the load has none of those months. */
  public double summerThresholdMw() {
    return thresholds.summerKw() / 1000;
  }

  /** The threshold from November to March, in MW; NaN if the load has none of those months. */
  public double winterThresholdMw() {
    return thresholds.winterKw() / 1000;
  }

  /** The hours with any curtailment, for each 8760 that have a load. */
  public double curtailedHoursPerYear() {
    return events.stream().mapToDouble(Event::hours).sum() * Clock.HOURS_A_YEAR / hours;
  }

  /** 0 with no event. */
  public double meanEventHours() {
    return events.stream().mapToDouble(Event::hours).average().orElse(0);
  }

  /** 0 with no event. */
  public double longestEventHours() {
    return events.stream().mapToDouble(Event::hours).max().orElse(0);
  }

  /** In order of time. */
  public List<Event> events() {
    return List.copyOf(events);
  }

  /** Gaps in the load, and doubts about its peaks. Each was also shown as a warning. */
  public List<String> warnings() {
    return warnings;
  }

  /** One row for each event. */
  public Table table() {
    return Columns.of(events)
        .text(Schema.EVENT_START, event -> event.start.toString())
        .number(Schema.HOURS, Event::hours)
        .number(Schema.DEEPEST, Event::deepestMw)
        .number(Schema.CURTAILED, Event::curtailedMwh)
        .table(toString());
  }

  /** The headroom in sentences. */
  @Override
  public String toString() {
    String share = Words.of(100 * curtailment) + "%";
    if (kw == 0) {
      return "%s has no room for a constant load that gives up only %s of its energy: its own load reaches the threshold of %s too often. Allow more curtailment, or give a longer series or a higher threshold."
          .formatted(grid, share, thresholds);
    }
    return "%s has room for a constant %s MW that gives up %s of its energy, below a threshold of %s. That load is curtailed for %s h a year, in %s of %s h on average and at most %s h. This assumes that it can drop to any depth for any time, and leaves out the network."
        .formatted(
            grid,
            Words.amount(megawatts()),
            share,
            thresholds,
            Words.separated(curtailedHoursPerYear()),
            Words.count(events.size(), "event"),
            Words.separated(meanEventHours()),
            Words.separated(longestEventHours()));
  }
}

package dcflex.grid;

import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.series.Interval;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The most kW that a grid can serve in each season.
 *
 * @param warnings what makes them doubtful
 */
record Thresholds(double summerKw, double winterKw, ZoneId zone, List<String> warnings) {
  /** A peak that stands this far above both of its neighbours is no real load. */
  private static final double SPIKE = 1.1;

  /** Duke's seasons. Each has the months in which it applies, and those whose peak sets it. */
  private record Season(String name, Set<Integer> months, Set<Integer> peak, String peakInWords) {}

  private static final Season SUMMER =
      new Season("summer", Set.of(4, 5, 6, 7, 8, 9, 10), Set.of(6, 7, 8), "June to August");
  private static final Season WINTER =
      new Season("winter", Set.of(11, 12, 1, 2, 3), Set.of(12, 1, 2), "December to February");

  /** Each season's highest load, by Duke's rule. NaN for a season that the load does not touch. */
  static Thresholds of(PowerSeries load) {
    List<String> warnings = new ArrayList<>();
    double summer = peak(load, SUMMER, warnings);
    double winter = peak(load, WINTER, warnings);
    return new Thresholds(summer, winter, load.zone(), warnings);
  }

  /** The kW that could be added in an interval; 0 where the load alone passes the threshold. */
  double room(Interval load) {
    return Math.max(
        0, (SUMMER.months.contains(month(load, zone)) ? summerKw : winterKw) - load.value());
  }

  private static double peak(PowerSeries load, Season season, List<String> warnings) {
    Optional<Integer> usual = highest(load, season.peak);
    Optional<Integer> place = usual.or(() -> highest(load, season.months));
    if (place.isEmpty()) {
      return Double.NaN;
    }
    Interval peak = load.intervals().get(place.get());
    if (usual.isEmpty()) {
      warnings.add(
          "%s has no load from %s, so its %s threshold is the peak of the season's other months, which is likely too low. %s sets another."
              .formatted(load.name(), season.peakInWords, season.name, Setting.THRESHOLD_MW));
    }
    double beside =
        IntStream.of(place.get() - 1, place.get() + 1)
            .filter(i -> i >= 0 && i < load.intervals().size())
            .mapToDouble(i -> load.intervals().get(i).value())
            .max()
            .orElse(peak.value());
    if (peak.value() > SPIKE * beside) {
      warnings.add(
          "%s line %d: a lone spike sets the %s threshold. The load is %s MW at %s, and at most %s MW just before and after. If that is a fault, the room is overstated: remove the row, or give %s."
              .formatted(
                  peak.file(),
                  peak.line(),
                  season.name,
                  Words.amount(peak.value() / 1000),
                  Instant.ofEpochSecond(peak.start()),
                  Words.amount(beside / 1000),
                  Setting.THRESHOLD_MW));
    }
    return peak.value();
  }

  private static Optional<Integer> highest(PowerSeries load, Set<Integer> months) {
    List<Interval> rows = load.intervals();
    return IntStream.range(0, rows.size())
        .filter(i -> months.contains(month(rows.get(i), load.zone())))
        .boxed()
        .max(Comparator.comparingDouble(i -> rows.get(i).value()));
  }

  private static int month(Interval row, ZoneId zone) {
    return Instant.ofEpochSecond(row.start()).atZone(zone).getMonthValue();
  }

  @Override
  public String toString() {
    if (summerKw == winterKw || Double.isNaN(summerKw + winterKw)) {
      return Words.amount((Double.isNaN(summerKw) ? winterKw : summerKw) / 1000) + " MW";
    }
    return "%s MW from April to October and %s MW from November to March"
        .formatted(Words.amount(summerKw / 1000), Words.amount(winterKw / 1000));
  }
}

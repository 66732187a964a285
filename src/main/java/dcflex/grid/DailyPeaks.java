package dcflex.grid;

import dcflex.internal.Clock;
import dcflex.internal.series.Interval;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The stretches of a grid's highest load, in which it would call. */
final class DailyPeaks {
  private record Stretch(ZonedDateTime start, double energy) {}

  private DailyPeaks() {}

  /** See {@link PowerGrid#peaks}. */
  static List<ZonedDateTime> of(
      PowerSeries load, Duration length, int perYear, Predicate<ZonedDateTime> mayBegin) {
    List<Interval> rows = load.intervals();
    Map<Integer, Double> hours = new TreeMap<>();
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      ZonedDateTime start = Instant.ofEpochSecond(rows.get(i).start()).atZone(load.zone());
      hours.merge(start.getYear(), PowerSeries.hours(rows.get(i)), Double::sum);
      double energy = mayBegin.test(start) ? energy(rows, i, length) : Double.NaN;
      if (!Double.isNaN(energy)) {
        stretches.add(new Stretch(start, energy));
      }
    }
    stretches.sort(Comparator.comparingDouble(Stretch::energy).reversed());
    NavigableSet<ZonedDateTime> chosen = new TreeSet<>();
    Map<Integer, Set<LocalDate>> days =
        hours.keySet().stream().collect(Collectors.toMap(year -> year, year -> new HashSet<>()));
    for (Stretch stretch : stretches) {
      ZonedDateTime start = stretch.start;
      Set<LocalDate> called = days.getOrDefault(start.getYear(), Set.of());
      double share = Math.min(1, hours.getOrDefault(start.getYear(), 0.0) / Clock.HOURS_A_YEAR);
      if ((chosen.isEmpty() || called.size() < Math.round(perYear * share))
          && chosen.subSet(start.minus(length), false, start.plus(length), false).isEmpty()
          && called.add(start.toLocalDate())) {
        chosen.add(start);
      }
    }
    return List.copyOf(chosen);
  }

  /** In the stretch that begins with this row; NaN if that meets a gap, or the end. */
  private static double energy(List<Interval> rows, int first, Duration length) {
    long reached = rows.get(first).start();
    long end = reached + length.toSeconds();
    double energy = 0;
    for (int i = first; reached < end; i++) {
      if (i == rows.size() || rows.get(i).start() != reached) {
        return Double.NaN;
      }
      energy += rows.get(i).value() * (double) (Math.min(end, rows.get(i).end()) - reached);
      reached = rows.get(i).end();
    }
    return energy;
  }
}

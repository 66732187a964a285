package dcflex.internal.series;

import dcflex.internal.series.RowTime.Occurrence;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneRules;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns one file's local times into instants. It must be given them in order, oldest first. */
final class ClockChanges {
  private final ZoneRules rules;
  private final Set<Long> taken = new HashSet<>();
  private long previous = Long.MIN_VALUE;
  private boolean wentBack;

  ClockChanges(ZoneId zone) {
    rules = zone.getRules();
  }

  /**
   * The instants that a local time may mean, in order: none in a skipped hour, and two in a
   * repeated one. A time that ends an interval may also be on the clock that ran during that
   * interval, as "hour ending 02:00" is on both days on which US clocks change.
   */
  List<Long> meanings(long local, boolean ending) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(local, 0, ZoneOffset.UTC);
    List<ZoneOffset> offsets = rules.getValidOffsets(time);
    List<ZoneOffset> before = ending ? rules.getValidOffsets(time.minusSeconds(1)) : offsets;
    if (offsets.size() == 1 && offsets.equals(before)) {
      return List.of(local - offsets.get(0).getTotalSeconds());
    }
    return Stream.concat(offsets.stream(), before.stream())
        .map(time::toEpochSecond)
        .distinct()
        .sorted()
        .toList();
  }

  /** Chooses among a time's meanings: by the row's mark, or else by the rows before it. */
  long choose(List<Long> meanings, Occurrence occurrence) {
    long first = meanings.get(0);
    long last = meanings.get(meanings.size() - 1);
    wentBack = first != last && (wentBack || (first < previous && previous < last));
    previous = first;
    if (first == last || occurrence != Occurrence.UNMARKED) {
      return occurrence == Occurrence.SECOND ? last : first;
    }
    if (taken.containsAll(meanings)) {
      // The file holds this night once more.
      taken.removeAll(meanings);
    }
    long chosen = taken.contains(first) || (wentBack && !taken.contains(last)) ? last : first;
    taken.add(chosen);
    return chosen;
  }
}

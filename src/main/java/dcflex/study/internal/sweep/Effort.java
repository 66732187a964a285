package dcflex.study.internal.sweep;

import dcflex.internal.concurrent.Deadline;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How long each cost is searched. Times are processor time, so a busy machine takes longer and does
 * the same work.
 *
 * @param timeLimit the search for each cost at full depth, after its maximum is known
 * @param chosen whether the user set that limit. Only then are shipped costs refined, and a cost
 *     that is stored at the nominal tariff searched again at another.
 */
public record Effort(Depth depth, Duration timeLimit, boolean chosen) {
  public static final Effort USUAL = new Effort(Depth.FULL, Duration.ofSeconds(20), false);

  /** The optimality gap at which a search ends. */
  static final double GAP = 0.02;

  /** The search for a first answer. */
  private static final Duration FIRST = Duration.ofMillis(100);

  /**
   * A quick look's search, by the optimality gap that the cost exceeds. The times keep a figure of
   * 168 costs to a few minutes.
   */
  private static final NavigableMap<Double, Duration> QUICK =
      new TreeMap<>(
          Map.of(
              0.0, Duration.ofMillis(400),
              0.1, Duration.ofMillis(1500),
              0.7, Duration.ofMillis(4000)));

  public Effort at(Depth other) {
    return new Effort(other, timeLimit, chosen);
  }

  /** The same depth with a limit that the user chose. */
  public Effort limitedTo(Duration limit) {
    return new Effort(depth, Deadline.requirePositive(limit), true);
  }

  Duration firstAnswer() {
    return Collections.min(List.of(FIRST, timeLimit));
  }

  /** The search that a cost with this open optimality gap is due in all. */
  Duration allowance(double gap) {
    if (depth == Depth.FIRST) {
      return Duration.ZERO;
    }
    Duration quick = QUICK.floorEntry(gap).getValue();
    return depth == Depth.FULL ? timeLimit : Collections.min(List.of(quick, timeLimit));
  }

  /** Whether the store holds a cost that needs no more search. */
  boolean isMet(SolverStore store, CostTask task) {
    Optional<Search> stored = store.find(task);
    if (stored.isEmpty()) {
      return false;
    }
    if (!stored.get().isOpen()) {
      return true;
    }
    if (!store.wasSearched(task)) {
      // It is scaled from other tariffs, which may leave a gap that no search would.
      return !chosen && !task.isNominal() && isMet(store, task.nominal());
    }
    // A turn shorter than the search so far seldom finds a cheaper schedule, so a quick look skips
    // it.
    Duration enough = allowance(stored.get().gap()).dividedBy(depth == Depth.QUICK ? 2 : 1);
    return stored.get().time().compareTo(enough) >= 0 || (!chosen && store.ships(task));
  }
}

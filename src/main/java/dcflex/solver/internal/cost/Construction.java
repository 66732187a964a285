package dcflex.solver.internal.cost;

import dcflex.model.Activation;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.cost.Timetable.Entry;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constructive rule. A job slows down throughout an activation, and makes up the work in room
 * that nobody uses: on borrowed resources, or in whole steps after its end. The cheapest way comes
 * first, and large jobs before small ones, which then fill in the remainder. No job displaces
 * another, so on a full machine the rule may fall short of the target. With caps, the rule runs
 * once for each cap from the fastest down, and last for pauses.
 */
final class Construction {
  /** For each pass, the least share of the late steps paid for that a job must fill with work. */
  private static final double[] FILLED = {1, 0.8, 0.5};

  private static final double TINY = 1e-9;

  private final Timetable table;
  private final SearchProblem search;
  private final List<Activation> calls;
  private final Modes modes;

  /** The mode to which jobs slow down in this pass. */
  private int slowMode;

  /** The activations in which jobs may slow down in this pass, the best paid first. */
  private List<Integer> open = List.of();

  private double missing;

  private Construction(Timetable table) {
    this.table = table;
    search = table.search;
    calls = search.problem().activations();
    modes = table.modes;
    missing = search.sells() ? Double.POSITIVE_INFINITY : table.shortfall();
  }

  /** Raises the offers to the target, or while they pay. */
  static void apply(Timetable table) {
    new Construction(table).run();
  }

  private void run() {
    List<Entry> jobs = table.largestFirst();
    for (int mode = Modes.FULL; mode != Modes.PAUSED; mode = slowMode) {
      slowMode = modes.slower(mode, true);
      slowAll(jobs, modes.workPerPower(mode));
    }
    for (int j = jobs.size() - 1; j >= 0 && !search.sells(); j--) {
      delay(jobs.get(j), 0, true);
    }
  }

  /** Slows jobs down to {@link #slowMode}, which loses this much work for each unit of power. */
  private void slowAll(List<Entry> jobs, double workPerPower) {
    double boostCost = search.speedUpCost();
    boolean boosted = !modes.canSpeedUp();
    for (double filled : FILLED) {
      if (!boosted && (boostCost <= 1 / filled || filled == FILLED[FILLED.length - 1])) {
        openAt(workPerPower * boostCost);
        jobs.forEach(this::boost);
        boosted = true;
      }
      openAt(workPerPower / filled);
      jobs.forEach(entry -> delay(entry, filled, false));
    }
  }

  /** Opens the activations that pay more than this for one resource and step. */
  private void openAt(double cost) {
    open =
        IntStream.range(0, calls.size())
            .filter(i -> table.accepted[i] && (!search.sells() || pay(i) > cost))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -pay(i)))
            .toList();
  }

  private double pay(int activation) {
    return search.value(activation) / calls.get(activation).length();
  }

  private void boost(Entry entry) {
    if (missing <= TINY) {
      return;
    }
    double[] spare = new double[entry.used];
    double fits = 0;
    for (int k = 0; k < entry.used; k++) {
      if (!table.inCall[entry.job.release() + k]) {
        spare[k] = Math.min(entry.share(Modes.FULL, k), table.room(entry, k));
        fits += (modes.speed[modes.fastest()] - 1) * spare[k];
      }
    }
    double work = fits > TINY ? slow(entry, fits, entry.slowdownsLeft(), true) : 0;
    for (int k = 0; k < entry.used && work > 0; k++) {
      table.shift(entry, k, Modes.FULL, modes.fastest(), spare[k] * work / fits);
    }
  }

  /**
   * Delays a job by as many steps as it can fill to this share.
   *
   * @param partly whether its last step may be left partly unused
   */
  private void delay(Entry entry, double filled, boolean partly) {
    if (missing <= TINY || entry.used == entry.rate.length) {
      return;
    }
    double left = entry.slowdownsLeft();
    double possible = slow(entry, Double.POSITIVE_INFINITY, left, false);
    double work = 0;
    double previous = entry.rate[entry.used - 1];
    double chosenWork = 0;
    double chosenLeft = 0;
    for (int k = entry.used; k < entry.rate.length && work < possible - TINY; k++) {
      double rate = Math.min(1, table.room(entry, k));
      if (rate > previous) {
        left -= rate - previous;
        possible = slow(entry, Double.POSITIVE_INFINITY, left, false);
      }
      previous = rate;
      work += rate;
      double done = Math.min(work, possible);
      if ((partly || work <= possible + TINY)
          && done > chosenWork + TINY
          && done >= filled * (k + 1 - entry.used) - TINY) {
        chosenWork = done;
        chosenLeft = left;
      }
    }
    for (double rest = slow(entry, chosenWork, chosenLeft, true);
        rest > TINY && entry.used < entry.rate.length;
        entry.used++) {
      double rate = Math.min(rest, Math.min(1, table.room(entry, entry.used)));
      table.shift(entry, entry.used, Modes.PAUSED, Modes.FULL, rate);
      rest -= rate;
    }
  }

  /**
   * Slows a job down in the open activations that it spans, and returns the work put off.
   *
   * @param work the most work to put off
   * @param slowdowns the most that may be added to the job's slowdowns
   * @param apply whether to change the timetable, or only to measure
   */
  private double slow(Entry entry, double work, double slowdowns, boolean apply) {
    double size = entry.job.size();
    double wanted = missing / size;
    // A cap counts as no slowdown, but the late steps that it leads to may.
    double left = slowMode == Modes.PAUSED || slowdowns < 0 ? slowdowns : Double.POSITIVE_INFINITY;
    double putOff = 0;
    for (int i : open) {
      int from = calls.get(i).start() - entry.job.release();
      int to = from + calls.get(i).length();
      for (int mode = Modes.FULL;
          from >= 0 && to <= entry.used && mode != slowMode;
          mode = modes.slower(mode, true)) {
        double lost = (modes.speed[mode] - modes.speed[slowMode]) * (to - from);
        double saved = modes.power[mode] - modes.power[slowMode];
        double drop = Math.min(Math.min(left, wanted / saved), (work - putOff) / lost);
        for (int k = from; k < to && drop > TINY; k++) {
          drop = Math.min(drop, entry.share(mode, k));
        }
        if (drop <= TINY) {
          continue;
        }
        left -= drop;
        wanted -= drop * saved;
        putOff += drop * lost;
        if (apply) {
          for (int k = from; k < to; k++) {
            table.shift(entry, k, mode, slowMode, drop);
          }
          table.addOffer(i, size * drop * saved);
          missing -= size * drop * saved;
        }
      }
    }
    return putOff;
  }
}

package dcflex.solver.internal.cost;

import dcflex.model.Activation;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.cost.Timetable.Entry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The constructive rule. A job slows down throughout an activation, and makes up the work in room
 * that nobody uses: on borrowed resources, or in whole steps after its end. The cheapest way comes
 * first, and large jobs before small ones, which then fill in the remainder. No job displaces
 * another, so on a full machine the rule may fall short of the target.
 */
final class Construction {
  /** For each pass, the least share of the late steps paid for that a job must fill with work. */
  private static final double[] FILLED = {1, 0.8, 0.5};

  private static final double TINY = 1e-9;

  private final Timetable table;
  private final SearchProblem search;
  private final List<Activation> calls;
  private final double speedUp;
  private final boolean[] activated;

  /** The activations in which jobs may slow down in this pass, the best paid first. */
  private List<Integer> open = List.of();

  private double missing;

  private Construction(Timetable table) {
    this.table = table;
    search = table.search;
    calls = search.problem().activations();
    speedUp = search.problem().rules().dynamicQuota();
    activated = new boolean[table.room.length];
    for (int i = 0; i < calls.size(); i++) {
      for (int t = calls.get(i).start(); t < calls.get(i).end(); t++) {
        activated[t] = table.accepted[i];
      }
    }
    missing = search.sells() ? Double.POSITIVE_INFINITY : table.shortfall();
  }

  /** Raises the offers to the target, or while they pay. */
  static void apply(Timetable table) {
    new Construction(table).run();
  }

  private void run() {
    List<Entry> jobs = new ArrayList<>(table.entries);
    jobs.sort(Comparator.comparingDouble(entry -> -entry.job.size()));
    double boostCost =
        speedUp > 0 ? search.energyCost() * (1 - speedUp) / speedUp : Double.POSITIVE_INFINITY;
    boolean boosted = speedUp == 0;
    for (double filled : FILLED) {
      if (!boosted && (boostCost <= 1 / filled || filled == FILLED[FILLED.length - 1])) {
        openAt(boostCost);
        jobs.forEach(this::boost);
        boosted = true;
      }
      openAt(1 / filled);
      jobs.forEach(entry -> delay(entry, filled, false));
    }
    for (int j = jobs.size() - 1; j >= 0 && !search.sells(); j--) {
      delay(jobs.get(j), 0, true);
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
      if (!activated[entry.job.release() + k]) {
        spare[k] = Math.min(entry.rate[k] - entry.extra[k], table.room(entry, k));
        fits += speedUp * spare[k];
      }
    }
    double work = fits > TINY ? slow(entry, fits, entry.slowdownsLeft(), true) : 0;
    for (int k = 0; k < entry.used && work > 0; k++) {
      double extra = Math.min(entry.rate[k], entry.extra[k] + spare[k] * work / fits);
      table.set(entry, k, entry.rate[k], extra);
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
      table.set(entry, entry.used, rate, 0);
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
    double left = Math.min(slowdowns, missing / size);
    double putOff = 0;
    for (int i : open) {
      int from = calls.get(i).start() - entry.job.release();
      int to = from + calls.get(i).length();
      double drop = from < 0 || to > entry.used ? 0 : Math.min(left, (work - putOff) / (to - from));
      for (int k = from; k < to && drop > TINY; k++) {
        drop = Math.min(drop, entry.rate[k] - entry.extra[k]);
      }
      if (drop <= TINY) {
        continue;
      }
      left -= drop;
      putOff += drop * (to - from);
      if (apply) {
        for (int k = from; k < to; k++) {
          table.set(entry, k, Math.max(entry.extra[k], entry.rate[k] - drop), entry.extra[k]);
        }
        table.addOffer(i, size * drop);
        missing -= size * drop;
      }
    }
    return putOff;
  }
}

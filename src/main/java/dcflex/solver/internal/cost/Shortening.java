package dcflex.solver.internal.cost;

import dcflex.solver.internal.Modes;
import dcflex.solver.internal.cost.Timetable.Entry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Makes a schedule cheaper without a solver. It lowers the offers to the target, and lets each late
 * job end as early as the room in its earlier steps allows.
 */
final class Shortening {
  private static final int PASSES = 3;

  private Shortening() {}

  static void apply(Timetable table) {
    double surplus = -table.shortfall();
    if (!table.search.sells() && surplus > 0) {
      double share = surplus / Arrays.stream(table.offers).sum();
      for (int i = 0; i < table.offers.length; i++) {
        table.addOffer(i, -share * table.offers[i]);
      }
    }
    // The jobs that use the least of their late steps save the most for the room that they take.
    List<Entry> late =
        table.entries.stream()
            .filter(entry -> entry.used > onTime(entry))
            .sorted(Comparator.comparingDouble(Shortening::meanLateRate))
            .toList();
    boolean changed = true;
    for (int pass = 0; pass < PASSES && changed; pass++) {
      changed = false;
      for (Entry entry : late) {
        changed |= shorten(table, entry);
      }
    }
  }

  private static boolean shorten(Timetable table, Entry entry) {
    Modes modes = table.modes;
    // For each possible end: the work that would fit before it, and the work that lies beyond it.
    double[] spare = new double[entry.used];
    double[] uncap = new double[entry.used];
    double[] fits = new double[entry.used + 1];
    double[] beyond = new double[entry.used + 1];
    for (int k = 0, back = entry.used - 1; k < entry.used; k++, back--) {
      double powerRoom = Math.max(0, table.room[entry.job.release() + k]) / entry.job.size();
      double saved = savedByCaps(modes, modes.power, entry, k);
      uncap[k] = saved > 0 ? Math.min(1, powerRoom / saved) : 0;
      spare[k] = Math.min(1 - entry.rate[k], table.room(entry, k));
      spare[k] = Math.max(0, Math.min(spare[k], powerRoom - uncap[k] * saved));
      fits[k + 1] = fits[k] + spare[k] + uncap[k] * savedByCaps(modes, modes.speed, entry, k);
      beyond[back] = beyond[back + 1];
      for (int mode = Modes.FULL; mode < modes.count(true); mode++) {
        beyond[back] += modes.speed[mode] * entry.share(mode, back);
      }
    }
    int end = onTime(entry);
    while (fits[end] < beyond[end] - 1e-9) {
      end++;
    }
    double[] rate = new double[entry.used];
    for (; end < entry.used; end += (entry.used - end + 1) / 2) {
      double share = beyond[end] < fits[end] ? beyond[end] / fits[end] : 1;
      for (int k = 0; k < end; k++) {
        rate[k] = Math.min(1, entry.rate[k] + share * spare[k]);
      }
      if (Timetable.slowdowns(rate, end) <= entry.slowdownLimit + 1e-7) {
        for (int k = 0; k < end; k++) {
          table.shift(entry, k, Modes.PAUSED, Modes.FULL, rate[k] - entry.rate[k]);
          for (int cap = modes.count(false); cap < modes.count(true); cap++) {
            table.shift(entry, k, cap, Modes.FULL, share * uncap[k] * entry.share(cap, k));
          }
        }
        for (int k = end; k < entry.used; k++) {
          for (int mode = modes.count(true) - 1; mode > Modes.PAUSED; mode--) {
            table.shift(entry, k, mode, Modes.PAUSED, entry.share(mode, k));
          }
        }
        entry.used = end;
        return true;
      }
    }
    return false;
  }

  /** The power or the speed that a job's caps take away in step {@code k}. */
  private static double savedByCaps(Modes modes, double[] ofMode, Entry entry, int k) {
    double saved = 0;
    for (int cap = modes.count(false); cap < modes.count(true); cap++) {
      saved += (1 - ofMode[cap]) * entry.share(cap, k);
    }
    return saved;
  }

  private static int onTime(Entry entry) {
    return entry.job.end() - entry.job.release();
  }

  private static double meanLateRate(Entry entry) {
    return Arrays.stream(entry.rate, onTime(entry), entry.used).average().orElseThrow();
  }
}

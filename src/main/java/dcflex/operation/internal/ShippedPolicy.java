package dcflex.operation.internal;

import dcflex.operation.Policy;
import java.util.Locale;

/** The policies that have a name, so that their results can be stored. */
public enum ShippedPolicy implements Policy {
  LEAST_LAXITY,

  /**
   * Work that is put off comes back when its job runs past its recorded end. On a full machine it
   * then slows other jobs, and is paid for again. So this policy prefers jobs whose catch-up is
   * narrow, far off, and apart from the catch-up of the others. Urgency is a weighted sum, mostly
   * of logarithms; docs/reference/controller.md says where the weights were tuned.
   */
  SPREAD_CATCH_UP;

  /** Jobs below this share of capacity fit into almost any gap, so their size hardly matters. */
  private static final double SMALL = 0.004;

  private static final double MOST_WASTE = 4;

  @Override
  public double urgency(RunningJob job, Present now) {
    if (this == LEAST_LAXITY) {
      return -job.laxity();
    }
    return Double.isNaN(job.remaining()) ? byLaxity(job, now) : byLookingAhead(job, now);
  }

  /** Its name in keys and on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static double byLookingAhead(RunningJob job, Present now) {
    double wanted = Math.min(1, job.remaining());
    double cut = Math.min(wanted, now.excess() / job.size());
    int end = (int) job.remaining();
    double crowding =
        7 * now.catchUp(end)
            + now.catchUp(end - 2)
            + now.catchUp(end - 1)
            + 1.5 * (now.catchUp(end + 1) + now.catchUp(end + 2) + now.catchUp(end + 3));
    double urgency =
        0.55 * log2(SMALL + job.size() / now.capacity())
            - 0.5 * log2(1 + job.remaining())
            + crowding / now.capacity()
            + 0.6 * waste(job, wanted, cut)
            + 0.3 * job.rate();
    // A job that is late already adds no late work when it is slowed again.
    boolean turnsLate = job.laxity() >= 0 && job.laxity() < cut;
    return turnsLate ? urgency + 1.5 + 0.17 * log2(job.done() + job.remaining()) : urgency;
  }

  /**
   * With run times unknown this is least laxity, bent toward small jobs. A call keeps paused jobs
   * paused, which saves preemptions, while catching up takes turns among the jobs. A job that is
   * past the limit that it has earned so far is spared, since it may yet run long enough.
   */
  private static double byLaxity(RunningJob job, Present now) {
    double size = log2(SMALL + job.size() / now.capacity());
    double age = log2(1 + job.done());
    boolean call = now.stepsToCall() == 0;
    double urgency = call ? 0.1 * size + 0.45 * job.rate() : 0.3 * size - 0.6 * job.rate();
    if (job.laxity() < Math.min(1, now.excess() / job.size())) {
      return urgency + 0.45 + 0.3 * age + 0.2 * log2(1 + Math.max(0, -job.laxity()));
    }
    return urgency + (call ? 0 : 0.3 * age) - log2(1 + job.laxity());
  }

  /** The steps of delay that are paid for each step given up, since delay counts in whole steps. */
  private static double waste(RunningJob job, double wanted, double cut) {
    double paid = Math.ceil(job.delay() + 1 - wanted + cut - 1e-9) - Math.ceil(job.delay());
    return Math.min(MOST_WASTE, paid / cut);
  }

  /**
   * The logarithm, interpolated between powers of two. Unlike {@link Math#log}, it is the same on
   * every machine, which stored results need.
   */
  private static double log2(double positive) {
    return (double) (Double.doubleToRawLongBits(positive) - Double.doubleToRawLongBits(1))
        * 0x1p-52;
  }
}

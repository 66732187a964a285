package dcflex.operation;

import dcflex.operation.internal.ShippedPolicy;
import java.time.Instant;

/**
 * Chooses which jobs to slow when the load must fall. The controller slows the least urgent job
 * first, as far as the limits allow, and then the next, until the load is low enough.
 *
 * <pre>{@code
 * Policy largestFirst = (job, now) -> -job.size();
 * }</pre>
 *
 * <p>A policy sees only the present. Times are in steps, and loads in GPUs, cores or nodes. Draws
 * run side by side, so a policy should keep no state.
 */
@FunctionalInterface
public interface Policy {
  /** Slows the job that is furthest from its delay limit. */
  Policy LEAST_LAXITY = ShippedPolicy.LEAST_LAXITY;

  /**
   * The default. It slows the jobs whose delayed work will come back late and a little at a time,
   * which costs less and makes less work late on a full machine.
   */
  Policy SPREAD_CATCH_UP = ShippedPolicy.SPREAD_CATCH_UP;

  /** Any number but NaN. The arguments are valid only during this call. */
  double urgency(RunningJob job, Present now);

  /** A job that has arrived and has not finished. */
  interface RunningJob {
    /** The resources that it holds at full speed. */
    double size();

    /** The steps of work that it has done. */
    double done();

    /** The steps of work that it has left; NaN where run times are unknown. */
    double remaining();

    /** The steps that it has lost so far. */
    double delay();

    /**
     * The further steps that it can lose and still end within its delay limit; negative if it is
     * past that. Where run times are unknown, the limit is that of the shortest run time that the
     * job can still have, so it grows as the job runs.
     */
    double laxity();

    /** Its speed in the step before, from 0 to 1; 0 if it has just arrived. */
    double rate();
  }

  /** What the controller knows in this step. */
  interface Present {
    /** When the step begins. */
    Instant time();

    double capacity();

    /** The load that must be given up in this step. */
    double excess();

    /** The steps until the next announced call: 0 during one, infinite if none is announced. */
    double stepsToCall();

    /** The steps until that call has ended; infinite if none is announced. */
    double stepsToCallEnd();

    /**
     * The load that the delays so far will add, so many steps from now, as jobs run past their
     * recorded ends; 0 where run times are unknown.
     */
    double catchUp(int stepsAhead);
  }
}

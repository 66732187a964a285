package dcflex.operation.internal.control;

import dcflex.InputException;
import dcflex.operation.Policy;
import java.util.List;

/**
 * The jobs of one step from the least urgent up; among equals, the earliest arrival first. A step
 * seldom needs more than a few, so they are drawn from a heap as they are asked for, not sorted.
 */
final class SlowingOrder {
  private final List<ActiveJob> jobs;
  private final double[] urgency;

  /** A heap of {@code unsorted} places, and behind it those drawn so far, the first at the end. */
  private final int[] places;

  private int unsorted;

  SlowingOrder(List<ActiveJob> jobs, Policy policy, Policy.Present now) {
    this.jobs = jobs;
    unsorted = jobs.size();
    urgency = new double[unsorted];
    places = new int[unsorted];
    for (int j = 0; j < unsorted; j++) {
      places[j] = j;
      urgency[j] = policy.urgency(jobs.get(j), now);
      if (Double.isNaN(urgency[j])) {
        throw new InputException(
            "The policy gave the urgency NaN at %s. Return a number; job.remaining() is NaN unless run times are known."
                .formatted(now.time()));
      }
    }
    for (int node = unsorted / 2 - 1; node >= 0; node--) {
      sink(node, places[node]);
    }
  }

  /** The job of this rank, where 0 is the least urgent. */
  ActiveJob get(int rank) {
    int place = places.length - 1 - rank;
    while (unsorted > place) {
      int least = places[0];
      unsorted--;
      sink(0, places[unsorted]);
      places[unsorted] = least;
    }
    return jobs.get(places[place]);
  }

  private void sink(int from, int job) {
    int node = from;
    for (int child = 2 * node + 1; child < unsorted; child = 2 * node + 1) {
      if (child + 1 < unsorted && before(places[child + 1], places[child])) {
        child++;
      }
      if (!before(places[child], job)) {
        break;
      }
      places[node] = places[child];
      node = child;
    }
    places[node] = job;
  }

  private boolean before(int one, int other) {
    return urgency[one] < urgency[other] || (urgency[one] == urgency[other] && one < other);
  }
}

package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.internal.Clock;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.workload.Horizon;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * How a quick look covers both horizons of a cost map in the time of one. The two can differ
 * tenfold, but within one of them, services that call for the same hours a day cost about the same.
 * So such services take the horizons in turn, and each has its other horizon estimated from its
 * neighbours. The neighbours' weights were chosen on the shipped costs of other shares and tariffs
 * than the figures', and the allowances for a short search on Venus and Theta at the figures' own.
 */
final class Checkerboard {
  /** Up to half an hour a day, a cost hangs on a few calls, so both horizons are solved. */
  private static final double FEW_HOURS_A_YEAR = 365 / 2.0;

  private static final int NEIGHBOURS = 3;

  /** How much a ratio of two calls' lengths counts, against one of their hours a year. */
  private static final double LENGTH_WEIGHT = 0.4;

  /** The factor by which a cost may lie outside those of its neighbours. */
  private static final double MARGIN = 1.1;

  /**
   * A short search finds too dear a schedule; the full one wins back about this share of its gap.
   */
  private static final double REGAINED = 0.25;

  /**
   * Where the typical job is below this share of capacity, the lower bound is close from the start,
   * and a wide gap means that the search had no time to find a good schedule.
   */
  private static final double SMALL_JOBS = 0.1;

  /** The most that a full result is then expected to be, as a multiple of the bound. */
  private static final double ABOVE_BOUND = 1.2;

  private static final List<Service> TURNS =
      Task.grid().stream()
          .sorted(
              Comparator.comparingDouble(Checkerboard::hoursAYear).thenComparing(Service::duration))
          .toList();

  /** The expected cost of one horizon, and the most that its full result is expected to be. */
  record Part(Cost cost, double most) {
    /** A full search may stop within its gap of the least cost, and so above this one. */
    static Part solved(Cost cost) {
      return new Part(cost, cost.total() / (1 - Effort.GAP));
    }

    /** What is expected once its searches have had their full time. */
    Part refined(Task task) {
      double kept = 1 - REGAINED * Math.max(0, cost.gap() - Effort.GAP);
      if (kept > ABOVE_BOUND * (1 - cost.gap()) && hasSmallJobs(task)) {
        kept = ABOVE_BOUND * (1 - cost.gap());
      }
      return new Part(new Cost(kept * cost.delay(), kept * cost.energy(), cost.lowerBound()), most);
    }
  }

  private Checkerboard() {}

  /** The typical size is the mean over the work, not over the jobs. */
  private static boolean hasSmallJobs(Task task) {
    Horizon horizon;
    try {
      horizon = task.settings().workload().horizon(task.horizon());
    } catch (InputException jobsAreGone) {
      // Stored results must open without their job log; the estimate is then the higher one.
      return false;
    }
    double work = horizon.jobs().stream().mapToDouble(job -> job.size() * job.length()).sum();
    double sized =
        horizon.jobs().stream().mapToDouble(job -> job.size() * job.size() * job.length()).sum();
    return sized < SMALL_JOBS * horizon.capacity() * work;
  }

  /** Those of a cell's two horizons that are solved. */
  static List<Task> sample(List<Task> both) {
    Service service = both.get(0).service();
    return hoursAYear(service) <= FEW_HOURS_A_YEAR
        ? both
        : List.of(both.get(TURNS.indexOf(service) % 2));
  }

  /**
   * The geometric mean of the nearest costs, weighted by the inverse square of their distance. Its
   * bound is an estimate too. Empty if no other service has a cost.
   *
   * @param solved the costs of other services, for the same horizon, share and prices
   */
  static Optional<Part> estimate(Task missing, Map<Service, Cost> solved) {
    Service service = missing.service();
    List<Map.Entry<Service, Cost>> nearest =
        solved.entrySet().stream()
            .sorted(Comparator.comparingDouble(other -> squaredDistance(service, other.getKey())))
            .limit(NEIGHBOURS)
            .toList();
    double weights = 0;
    double logs = 0;
    double energyShares = 0;
    double least = Double.POSITIVE_INFINITY;
    double most = 0;
    for (Map.Entry<Service, Cost> other : nearest) {
      Cost cost = Part.solved(other.getValue()).refined(missing).cost;
      double weight = 1 / squaredDistance(service, other.getKey());
      weights += weight;
      logs += weight * Math.log(Math.max(0, cost.total()));
      energyShares += cost.total() > 0 ? weight * cost.energy() / cost.total() : 0;
      least = Math.min(least, cost.lowerBound());
      most = Math.max(most, other.getValue().total());
    }
    double total = Math.exp(logs / weights);
    double energy = total * energyShares / weights;
    return nearest.isEmpty()
        ? Optional.empty()
        : Optional.of(new Part(new Cost(total - energy, energy, least / MARGIN), most * MARGIN));
  }

  private static double squaredDistance(Service one, Service other) {
    double hours = Math.log(hoursAYear(one) / hoursAYear(other));
    double length =
        LENGTH_WEIGHT * Math.log(Clock.hours(one.duration()) / Clock.hours(other.duration()));
    return hours * hours + length * length;
  }

  private static double hoursAYear(Service service) {
    return Clock.hours(service.duration()) * service.frequency();
  }
}

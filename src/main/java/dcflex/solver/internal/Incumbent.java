package dcflex.solver.internal;

import dcflex.InputException;
import dcflex.model.Checker;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;

/** The cheapest checked schedule and the best bound so far, shared by all searches. */
public final class Incumbent {
  /** Rates this small at the end of a run are rounding error, and are cut off before the check. */
  private static final double NOISE = 1e-6;

  /** The relative amount by which the solvers' tolerances may lift a bound above the cost. */
  private static final double TOLERANCE = 1e-4;

  private final SearchProblem search;
  private final double scale;
  private final DelayLimits limits;
  private Schedule schedule;
  private double cost;
  private double bound;
  private int searches;
  private volatile boolean rounded;

  /** Starts from a schedule that is known to reach the target. */
  public Incumbent(SearchProblem search, Schedule first) {
    this.search = search;
    scale = search.scale();
    limits = new DelayLimits(first.runs().size());
    schedule = first;
    cost = search.cost(first);
    bound = search.floor();
  }

  public SearchProblem search() {
    return search;
  }

  /** How many earlier searches it has taken over from. */
  public int searches() {
    return searches;
  }

  /**
   * Whether a rounding has given a feasible schedule, here or in the search that this continues.
   */
  public boolean isRounded() {
    return rounded;
  }

  public void markRounded() {
    rounded = true;
  }

  public DelayLimits limits() {
    return limits;
  }

  /**
   * Keeps a schedule if it is feasible and no dearer than the best. Returns whether it is feasible.
   */
  public boolean offer(Schedule raw) {
    Schedule candidate =
        DeclinedCalls.uncapped(
            search, search.schedule(raw.runs().stream().map(Incumbent::trimmed).toList()));
    if (Checker.fault(search.accepted(candidate), search.target()).isPresent()) {
      return false;
    }
    double price = search.cost(candidate);
    synchronized (this) {
      if (price <= cost) {
        schedule = candidate;
        cost = price;
      }
    }
    return true;
  }

  /**
   * Takes the schedule of an earlier search if it reaches this target, and the bound that carries
   * over.
   */
  public void adopt(Incumbent earlier) {
    SearchProblem other = earlier.search;
    if (!search.hasSameConstraints(other)) {
      throw new InputException(
          "An earlier result is for other jobs, activations, rules or caps than this search. Pass"
              + " only results for the same horizon, service and settings.");
    }
    searches += 1 + earlier.searches;
    if (earlier.rounded
        && search.target() == other.target()
        && search.tariff().equals(other.tariff())) {
      markRounded();
    }
    offer(earlier.schedule());
    if (search.target() >= other.target()) {
      limits.adopt(earlier.limits, search.target() == other.target());
      // No schedule's cost falls by a larger factor than the relative price of energy does.
      boolean cheaperEnergy =
          search.modes().canSpeedUp() && search.energyCost() < other.energyCost();
      raise(earlier.bound() * (cheaperEnergy ? search.energyCost() / other.energyCost() : 1));
    }
  }

  /** A run without the noise at its end, which would count as delay. */
  public static Run trimmed(Run run) {
    int end = run.end();
    while (end > run.first() && run.rate(end - 1) < NOISE) {
      end--;
    }
    return end == run.end() ? run : run.until(end);
  }

  /** Takes a proven lower bound on the cost. */
  public synchronized void raise(double proven) {
    if (proven > bound) {
      bound = proven;
    }
  }

  public synchronized Schedule schedule() {
    return schedule;
  }

  public synchronized double cost() {
    return cost;
  }

  /**
   * The best lower bound. One that exceeds the cost within the solvers' tolerances is lowered to
   * it.
   *
   * @throws IllegalStateException if it exceeds the cost by more, since one of the two is then
   *     wrong
   */
  public synchronized double bound() {
    Problem problem = search.problem();
    // The checker lets a schedule miss its target by a small fraction of capacity.
    double activated = problem.horizon().capacity() * problem.activatedSteps();
    if (bound - cost > TOLERANCE * (Math.abs(cost) + scale + activated / 10)) {
      throw new IllegalStateException(
          "The lower bound %s exceeds the cost %s of a checked schedule for %s. This is a bug in dcflex; please report it."
              .formatted(bound, cost, problem.horizon()));
    }
    return Math.min(bound, cost);
  }

  /** Whether the optimality gap asked for is proven. */
  public synchronized boolean settled() {
    return cost - bound <= search.gap() * Math.abs(cost) + 1e-6 * scale;
  }
}

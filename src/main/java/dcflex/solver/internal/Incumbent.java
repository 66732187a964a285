package dcflex.solver.internal;

import dcflex.model.Checker;
import dcflex.model.Run;
import dcflex.model.Schedule;
import java.util.stream.IntStream;

/** The cheapest checked schedule and the best bound so far, shared by all searches. */
public final class Incumbent {
  /** A tail of rates this small is a solver's noise; the checker judges what is left. */
  private static final double NOISE = 1e-6;

  private final SearchProblem search;
  private final double scale;
  private Schedule schedule;
  private double cost;
  private double bound;

  /** Starts from a schedule that is known to reach the target. */
  public Incumbent(SearchProblem search, Schedule first) {
    this.search = search;
    scale = search.scale();
    schedule = first;
    cost = search.cost(first);
    bound = search.floor();
  }

  public SearchProblem search() {
    return search;
  }

  /** Takes a schedule if it is sound and no dearer; returns whether it is sound. */
  public boolean offer(Schedule raw) {
    Schedule candidate =
        Schedule.of(search.problem(), raw.runs().stream().map(Incumbent::trimmed).toList());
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

  /** A run without the noise at its end, which would count as delay. */
  public static Run trimmed(Run run) {
    int end = run.end();
    while (end > run.first() && run.rate(end - 1) < NOISE) {
      end--;
    }
    return end == run.end()
        ? run
        : Run.of(
            run.first(),
            IntStream.range(run.first(), end).mapToDouble(run::rate).toArray(),
            IntStream.range(run.first(), end).mapToDouble(run::extra).toArray());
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

  /** Tolerances may leave a bound a hair above the cost. */
  public synchronized double bound() {
    return Math.min(bound, cost);
  }

  /** Whether the gap is small enough. */
  public synchronized boolean settled() {
    return cost - bound <= search.gap() * Math.abs(cost) + 1e-6 * scale;
  }
}

package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.lagrange.Rounding;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.Arrays;
import java.util.List;

/** Turns drafts into feasible schedules, and offers them to the incumbent. */
final class Drafts {
  private static final int MAX_POLISHES = 6;

  /** In job-steps. Below this a coarse programme saves little. */
  private static final int LARGE = 25_000;

  private final Incumbent best;
  private final SearchProblem search;
  private final List<JobWindow> movable;
  private final DraftProgramme programme;

  /** Whether to try coarse programmes first: in a large problem, until one of them fails. */
  private boolean coarse;

  Drafts(Incumbent best, List<JobWindow> movable, Workers workers) {
    this.best = best;
    this.movable = movable;
    programme = new DraftProgramme(best, movable, workers);
    coarse = movable.stream().mapToInt(JobWindow::steps).sum() > LARGE;
    search = best.search();
  }

  /** Raises or lowers the offers of a feasible schedule to the target, without a solver. */
  void adapt(Schedule schedule) {
    List<Integer> held = search.sells() ? search.promising() : search.acceptedBy(schedule);
    Timetable table = new Timetable(search, movable, schedule, held);
    Construction.apply(table);
    offer(table);
  }

  /**
   * Makes a rounded relaxation feasible: by augmenting paths, or else by a linear programme.
   *
   * @param repairSeconds the time that the augmenting paths may take
   * @return the result, which is infeasible if the deadline came first
   */
  Schedule finish(Rounding rounding, double repairSeconds, Deadline deadline) {
    Timetable table = new Timetable(search, movable, rounding.schedule(), rounding.accepted());
    double unit = Programmes.unit(search);
    table.plan(Arrays.stream(rounding.offers()).map(offer -> offer * unit).toArray());
    if (Repair.apply(table, deadline.within(repairSeconds)) && offerDraft(table)) {
      return table.schedule();
    }
    return complete(table.schedule(), rounding.accepted(), deadline);
  }

  /** Solves linear programmes around a schedule for as long as they make it cheaper. */
  void polish(Schedule schedule, Deadline deadline) {
    Schedule current = schedule;
    for (int round = 0; round < MAX_POLISHES && !best.settled() && !deadline.passed(); round++) {
      Schedule next = complete(current, search.acceptedBy(current), deadline);
      double before = search.cost(current);
      if (search.cost(next) > before - 1e-3 * Math.abs(before)) {
        return;
      }
      current = next;
    }
  }

  private Schedule complete(Schedule draft, List<Integer> accepted, Deadline deadline) {
    if (deadline.passed() || accepted.isEmpty()) {
      return draft;
    }
    Timetable table =
        new Timetable(search, movable, programme.solve(draft, accepted, coarse, deadline));
    if (!offerDraft(table) && coarse) {
      coarse = false;
      return complete(draft, accepted, deadline);
    }
    return table.schedule();
  }

  private boolean offerDraft(Timetable table) {
    boolean feasible = offer(table);
    if (feasible) {
      best.markRounded();
    }
    return feasible;
  }

  private boolean offer(Timetable table) {
    Shortening.apply(table);
    return best.offer(table.schedule());
  }
}

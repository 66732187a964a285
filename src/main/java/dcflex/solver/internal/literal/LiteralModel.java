package dcflex.solver.internal.literal;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.UncheckedMaximum;
import dcflex.solver.internal.ortools.Backend;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import dcflex.solver.internal.ortools.OrTools;
import dcflex.solver.internal.ortools.Scip;
import dcflex.solver.internal.ortools.Solution;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paper's two programmes with no presolve: the reference, and the fallback. */
public final class LiteralModel {
  private final Problem problem;
  private final LinearModel model = new LinearModel();
  private final List<JobVariables> jobs = new ArrayList<>();
  private final List<Integer> offers;

  private LiteralModel(Problem problem, Offers kind, double offerGain, double energyCost) {
    this.problem = problem;
    for (Job job : problem.horizon().jobs()) {
      JobVariables variables = new JobVariables(model, problem, job, energyCost);
      Completion.add(model, variables);
      Preemption.add(model, problem, variables);
      Quota.add(model, variables);
      jobs.add(variables);
    }
    offers = Delivery.add(model, problem, Load.add(model, problem, jobs), kind, offerGain);
  }

  /** The maximum flexibility, or empty if this backend fails. */
  public static Optional<UncheckedMaximum> maximize(
      Problem problem, Offers offers, Backend backend) {
    LiteralModel literal = new LiteralModel(problem, offers, 1, 0);
    double whole = offers.count(problem) * problem.horizon().capacity();
    return OrTools.solve(literal.model, backend)
        .map(
            s ->
                new UncheckedMaximum(
                    literal.schedule(s), offers, s.objective() / whole, s.seconds()));
  }

  /** Searches for the minimum cost on SCIP, with the paper's tightening bound as a constraint. */
  public static void minimizeCost(Incumbent best, Deadline deadline) {
    SearchProblem search = best.search();
    LiteralModel literal =
        new LiteralModel(search.problem(), Offers.PER_CALL, 0, search.energyCost());
    LinearModel model = literal.model;
    Row target =
        model.atLeast(
            search.target() * search.problem().horizon().capacity() * literal.offers.size());
    literal.offers.forEach(s -> target.plus(1, s));
    Row tightening = model.atLeast(search.delayFloor());
    for (int j = 0; j < literal.jobs.size(); j++) {
      JobVariables job = literal.jobs.get(j);
      tightening.plus(job.job.size(), Delay.add(model, job, best.schedule().runs().get(j)));
    }
    Scip.solve(model, Scip.Effort.PLAIN, search.gap(), deadline, best::settled)
        .ifPresent(
            solution -> {
              best.offer(literal.schedule(solution));
              best.raise(-solution.bound());
            });
  }

  private Schedule schedule(Solution solution) {
    return Schedule.of(problem, jobs.stream().map(job -> job.run(solution)).toList());
  }
}

package dcflex.solver.internal.literal;

import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.UncheckedMaximum;
import dcflex.solver.internal.ortools.Backend;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import dcflex.solver.internal.ortools.OrTools;
import dcflex.solver.internal.ortools.Scip;
import dcflex.solver.internal.ortools.Solution;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The paper's two programmes with no presolve: the reference, and the fallback. */
public final class LiteralModel {
  private final Problem problem;
  private final PowerCurve curve;
  private final LinearModel model = new LinearModel();
  private final List<JobVariables> jobs = new ArrayList<>();
  private final List<Integer> offers;

  private LiteralModel(
      Problem problem, PowerCurve curve, Offers kind, double offerGain, double energyCost) {
    this.problem = problem;
    this.curve = curve;
    Modes modes = new Modes(problem.rules().dynamicQuota(), curve);
    boolean[] inCall = new boolean[problem.horizon().steps()];
    problem.activations().forEach(call -> Arrays.fill(inCall, call.start(), call.end(), true));
    for (int j = 0; j < problem.horizon().jobs().size(); j++) {
      Parallel.stopIfInterrupted();
      JobVariables variables = new JobVariables(model, problem, modes, inCall, j, energyCost);
      Completion.add(model, variables);
      Preemption.add(model, problem, variables);
      Shares.add(model, variables);
      jobs.add(variables);
    }
    Load load = new Load(model, problem, jobs, t -> inCall[t] && modes.hasCaps());
    offers = Delivery.add(model, problem, load.power, kind, offerGain);
  }

  /** The maximum flexibility, or empty if this backend fails. */
  public static Optional<UncheckedMaximum> maximize(
      Problem problem, PowerCurve curve, Offers offers, Backend backend) {
    LiteralModel literal = new LiteralModel(problem, curve, offers, 1, 0);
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
        new LiteralModel(search.problem(), search.curve(), Offers.PER_CALL, 0, search.energyCost());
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
    return Schedule.of(problem, curve, jobs.stream().map(job -> job.run(solution)).toList());
  }
}

package dcflex.solver.internal.literal;

import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.solver.internal.Attempt;
import dcflex.solver.internal.ortools.Backend;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.OrTools;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The paper's maximum-flexibility programme with no presolve: the reference, and the fallback. */
public final class LiteralModel {
  private LiteralModel() {}

  /** The optimum, or empty if this backend fails. */
  public static Optional<Attempt> maximize(Problem problem, Backend backend) {
    LinearModel model = new LinearModel();
    List<JobVariables> jobs = new ArrayList<>();
    for (Job job : problem.horizon().jobs()) {
      JobVariables variables = new JobVariables(model, problem, job);
      Completion.add(model, variables);
      Preemption.add(model, problem, variables);
      Quota.add(model, variables);
      jobs.add(variables);
    }
    Delivery.add(model, problem, Load.add(model, problem, jobs));
    double whole = problem.activations().size() * problem.horizon().capacity();
    return OrTools.solve(model, backend)
        .map(
            solution ->
                new Attempt(
                    Schedule.of(problem, jobs.stream().map(job -> job.run(solution)).toList()),
                    solution.objective() / whole));
  }
}

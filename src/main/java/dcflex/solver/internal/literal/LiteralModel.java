package dcflex.solver.internal.literal;

import com.google.ortools.linearsolver.MPModelProto;
import dcflex.InputException;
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

/**
 * The paper's two programmes with no presolve: the reference, the fallback, and the model that
 * users change. The methods that name a variable return its index.
 */
public final class LiteralModel {
  public final Problem problem;

  /**
   * What one unit of gain is in the result: a share of capacity, or a negative number of USD/kWh.
   */
  final double unit;

  /** Each job's delay; empty in the programme of maximum flexibility. */
  final List<Delay> delays = new ArrayList<>();

  final List<Integer> offers;

  private final PowerCurve curve;
  private final LinearModel model = new LinearModel();
  private final List<JobVariables> jobs = new ArrayList<>();
  private final Load load;

  private LiteralModel(
      Problem problem,
      PowerCurve curve,
      Offers kind,
      double offerGain,
      double energyCost,
      double unit) {
    this.problem = problem;
    this.curve = curve;
    this.unit = unit;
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
    load = new Load(model, problem, jobs, t -> inCall[t] && modes.hasCaps());
    offers = Delivery.add(model, problem, load.power, kind, offerGain);
  }

  /** The programme of maximum flexibility. */
  public static LiteralModel ofMaximum(Problem problem, PowerCurve curve, Offers kind) {
    double whole = kind.count(problem) * problem.horizon().capacity();
    return new LiteralModel(problem, curve, kind, 1, 0, 1 / whole);
  }

  /** The programme of minimum cost, with the paper's tightening bound as a constraint. */
  public static LiteralModel ofCost(SearchProblem search, Schedule hint) {
    double unit = -search.tariff().delayPrice() / search.shifted();
    LiteralModel literal =
        new LiteralModel(
            search.problem(), search.curve(), Offers.PER_CALL, 0, search.energyCost(), unit);
    LinearModel model = literal.model;
    double resources = search.target() * search.problem().horizon().capacity();
    Row target = model.atLeast(resources * literal.offers.size()).named("target");
    literal.offers.forEach(s -> target.plus(1, s));
    Row tightening = model.atLeast(search.delayFloor()).named("least_delay");
    for (int j = 0; j < literal.jobs.size(); j++) {
      JobVariables job = literal.jobs.get(j);
      literal.delays.add(new Delay(model, job, hint.runs().get(j)));
      tightening.plus(job.job.size(), literal.delays.get(j).steps);
    }
    return literal;
  }

  /** The maximum flexibility, or empty if this backend fails. */
  public static Optional<UncheckedMaximum> maximize(
      Problem problem, PowerCurve curve, Offers offers, Backend backend) {
    LiteralModel literal = ofMaximum(problem, curve, offers);
    return OrTools.solve(literal.model, backend)
        .map(
            s ->
                new UncheckedMaximum(
                    literal.schedule(s), offers, s.objective() * literal.unit, s.seconds()));
  }

  /** Searches for the minimum cost on SCIP. */
  public static void minimizeCost(Incumbent best, Deadline deadline) {
    LiteralModel literal = ofCost(best.search(), best.schedule());
    Scip.solve(literal.model, Scip.Effort.PLAIN, best.search().gap(), deadline, best::settled)
        .ifPresent(
            solution -> {
              best.offer(literal.schedule(solution));
              best.raise(-solution.bound());
            });
  }

  /** The model with the result as its objective: a share of capacity, or USD/kWh. */
  public MPModelProto build() {
    return model.build(unit);
  }

  public int rate(int job, int step) {
    JobVariables v = jobs.get(within("job", job, 0, jobs.size()));
    return v.x(within("step of job " + job, step, v.first, v.end));
  }

  public int load(int step) {
    return load.held[within("step", step, 0, load.held.length)];
  }

  public int power(int step) {
    return load.power[within("step", step, 0, load.power.length)];
  }

  public int reduction(int call) {
    // Firm flexibility has one variable for all calls.
    return offers.get(within("call", call, 0, problem.activations().size()) % offers.size());
  }

  public int delay(int job) {
    if (delays.isEmpty()) {
      throw new InputException(
          "The programme of maximum flexibility has no variable for a delay. Use MinimumCost.model,"
              + " or set the job's late rates to 0.");
    }
    return delays.get(within("job", job, 0, jobs.size())).steps;
  }

  /** Returns an index, or refuses it if it lies outside its range. */
  public static int within(String what, int index, int first, int end) {
    if (index < first || index >= end) {
      throw new InputException(
          "The model has no %s with the number %d. Give one from %d to %d."
              .formatted(what, index, first, end - 1));
    }
    return index;
  }

  Schedule schedule(Solution solution) {
    return Schedule.of(problem, curve, jobs.stream().map(job -> job.run(solution)).toList());
  }
}

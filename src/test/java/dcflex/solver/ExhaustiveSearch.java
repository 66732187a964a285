package dcflex.solver;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Tariff;
import dcflex.workload.Job;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The optimum of a tiny problem, found by trying every end for every job. What remains for each
 * choice is a linear programme, written out here and solved by GLOP, so that no code is shared with
 * the solvers under test.
 *
 * @param target the mean flexibility to deliver, as a fraction of capacity
 * @param prices USD/kWh for each activation
 * @param accepted a bit for each activation that limits the load
 */
record ExhaustiveSearch(
    Problem problem, Tariff tariff, double target, List<Double> prices, long accepted) {
  /** The least cost of a target, in USD. */
  static double cost(Problem problem, Tariff tariff, double target) {
    List<Double> unpaid = problem.activations().stream().map(activation -> 0.0).toList();
    return new ExhaustiveSearch(problem, tariff, target, unpaid, -1).least();
  }

  /** The largest profit in USD, over every set of accepted activations. */
  static double profit(Problem problem, Tariff tariff, List<Double> prices) {
    return IntStream.range(0, 1 << prices.size())
        .mapToDouble(set -> -new ExhaustiveSearch(problem, tariff, 0, prices, set).least())
        .max()
        .orElseThrow();
  }

  private double least() {
    Loader.loadNativeLibraries();
    return least(new int[problem.horizon().jobs().size()], 0);
  }

  private double least(int[] ends, int chosen) {
    if (chosen == ends.length) {
      return costLessRevenue(ends);
    }
    Job job = problem.horizon().jobs().get(chosen);
    double least = Double.POSITIVE_INFINITY;
    for (ends[chosen] = job.end(); ends[chosen] <= problem.deadline(job); ends[chosen]++) {
      least = Math.min(least, least(ends, chosen + 1));
    }
    return least;
  }

  private double costLessRevenue(int[] ends) {
    MPSolver lp = MPSolver.createSolver("GLOP");
    double[] limit = problem.loadLimit();
    MPConstraint[] load =
        IntStream.range(0, limit.length)
            .mapToObj(t -> lp.makeConstraint(0, limit[t]))
            .toArray(MPConstraint[]::new);
    addOffers(lp, load);
    double delayCost = 0;
    for (int j = 0; j < ends.length; j++) {
      Job job = problem.horizon().jobs().get(j);
      delayCost += tariff.delayPrice() * kwh(job.size() * (ends[j] - job.end()));
      addJob(lp, load, job, ends[j]);
    }
    double total =
        lp.solve() == MPSolver.ResultStatus.OPTIMAL
            ? lp.objective().value() + delayCost
            : Double.POSITIVE_INFINITY;
    lp.delete();
    return total;
  }

  private void addOffers(MPSolver lp, MPConstraint[] load) {
    double infinity = Double.POSITIVE_INFINITY;
    MPConstraint sum =
        lp.makeConstraint(target * problem.horizon().capacity() * prices.size(), infinity);
    for (int i = 0; i < prices.size(); i++) {
      if ((accepted >> i & 1) == 1) {
        Activation call = problem.activations().get(i);
        MPVariable offer = lp.makeNumVar(0, infinity, "");
        lp.objective().setCoefficient(offer, -prices.get(i) * kwh(call.length()));
        sum.setCoefficient(offer, 1);
        for (int t = call.start(); t < call.end(); t++) {
          load[t].setUb(problem.horizon().baseline()[t]);
          load[t].setCoefficient(offer, 1);
        }
      }
    }
  }

  private void addJob(MPSolver lp, MPConstraint[] load, Job job, int end) {
    double speedUp = job.pinned() ? 0 : problem.rules().dynamicQuota();
    MPConstraint work = lp.makeConstraint(job.length(), job.length());
    MPConstraint slowdowns = lp.makeConstraint(0, 1 + problem.preemptions(job));
    MPVariable next = lp.makeNumVar(0, 0, "");
    for (int t = end - 1; t >= (job.pinned() ? job.start() : job.release()); t--) {
      MPVariable x = lp.makeNumVar(0, 1, "");
      MPVariable q = lp.makeNumVar(0, speedUp > 0 ? 1 : 0, "");
      MPVariable z = lp.makeNumVar(0, 1, "");
      MPConstraint borrows = lp.makeConstraint(0, 1);
      borrows.setCoefficient(x, 1);
      borrows.setCoefficient(q, -1);
      MPConstraint drop = lp.makeConstraint(0, 2);
      drop.setCoefficient(z, 1);
      drop.setCoefficient(x, -1);
      drop.setCoefficient(next, 1);
      slowdowns.setCoefficient(z, 1);
      work.setCoefficient(x, 1);
      work.setCoefficient(q, speedUp);
      load[t].setCoefficient(x, job.size());
      load[t].setCoefficient(q, job.size());
      lp.objective().setCoefficient(q, tariff.energyPrice() * kwh(job.size() * (1 - speedUp)));
      next = x;
    }
  }

  private double kwh(double resourceSteps) {
    return resourceSteps * problem.horizon().stepHours() * tariff.powerKw();
  }
}

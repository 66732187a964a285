package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Tariff;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.cost.Programmes;
import dcflex.solver.internal.lagrange.DelayTree;
import dcflex.solver.internal.lagrange.Relaxation;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/**
 * The relaxation's bound alone, at early and at late prices and after branching, against optima
 * found in other ways. The random problems have dynamic quota, queue time, protected jobs and tight
 * limits on preemption.
 */
class LagrangianBoundTest {
  private static final Tariff TARIFF = new Tariff(0.4, 1.5, 0.8, 0.2);

  @Property(seed = "11", tries = 500, maxDiscardRatio = 20)
  void neverExceedsTheCostFoundByExhaustiveSearch(@ForAll long seed, @ForAll boolean whole) {
    Problem problem = RandomProblems.of(seed, 12, 4);
    double target = (whole ? 0.9999 : 0.6) * Solver.AUTO.maximize(problem).normalized();
    Assume.that(target > 1e-3);
    double least = ExhaustiveSearch.cost(problem, TARIFF, target) / usdPerUnit(problem);
    check(new SearchProblem(problem, PowerCurve.LINEAR, target, TARIFF, 0), least);
  }

  @Property(seed = "12", tries = 200, maxDiscardRatio = 20)
  void neverExceedsTheCostFoundByScipOnTheLiteralModel(
      @ForAll long seed, @ForAll boolean whole, @ForAll boolean capped) {
    Problem problem = RandomProblems.of(seed, 24, 9);
    PowerCurve curve = capped ? RandomProblems.curve(seed) : PowerCurve.LINEAR;
    HorizonFlexibility maximum = Solver.AUTO.maximize(problem, curve);
    Assume.that(maximum.normalized() > 1e-3);
    SearchProblem search =
        new SearchProblem(
            problem, curve, (whole ? 0.9999 : 0.6) * maximum.normalized(), TARIFF, 1e-6);
    Incumbent literal = new Incumbent(search, maximum.schedule());
    LiteralModel.minimizeCost(literal, Deadline.none());
    assertThat(search.floor()).isLessThanOrEqualTo(literal.cost() + 1e-4);
    check(search, literal.cost());
  }

  @Property(seed = "13", tries = 200, maxDiscardRatio = 20)
  void neverPromisesLessProfitThanExhaustiveSearchFinds(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 10, 4);
    Assume.that(problem.activations().size() <= 3);
    List<Double> prices =
        new Random(seed).doubles(problem.activations().size(), -0.5, 4).boxed().toList();
    SearchProblem search = new SearchProblem(problem, PowerCurve.LINEAR, 0, prices, TARIFF, 0);
    Assume.that(!Programmes.windows(search).isEmpty());
    double profit = ExhaustiveSearch.profit(problem, TARIFF, prices) / usdPerUnit(problem);
    check(search, -profit);
  }

  private static void check(SearchProblem search, double optimum) {
    List<JobWindow> movable = Programmes.windows(search);
    Relaxation relaxation = new Relaxation(Programmes.of(search, search.baseline(), movable));
    double bound = 0;
    for (int sweep = 0; sweep < 100; sweep++) {
      relaxation.sweep();
      bound = relaxation.bound() * Programmes.unit(search);
      assertThat(bound).isLessThanOrEqualTo(optimum + 1e-4);
    }
    DelayTree tree = new DelayTree(relaxation);
    for (int round = 0; round < 3; round++) {
      tree.grow(Deadline.none());
      assertThat(tree.bound() * Programmes.unit(search)).isLessThanOrEqualTo(optimum + 1e-4);
    }
    // A bound that is always far too low would pass the assertions above.
    if (Math.abs(optimum) > 1e-3) {
      double close = optimum - 0.05 * Math.abs(optimum);
      Statistics.collect(
          bound > close ? "root" : tree.bound() * Programmes.unit(search) > close ? "tree" : "no");
      Statistics.coverage(
          cases -> {
            cases.check("root").percentage(share -> share > 20);
            cases.check("tree").percentage(share -> share > 5);
          });
    }
  }

  private static double usdPerUnit(Problem problem) {
    return TARIFF.delayPrice() * TARIFF.powerKw() * problem.horizon().stepHours();
  }
}

package dcflex.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Activation;
import dcflex.model.Checker;
import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.PowerModel;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.trace.Traces;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class PowerCapsTest {
  private static final Flexibility DEMO = Flexibility.of(Traces.open("demo-ai")).threads(1);

  /** Three quarters of the speed on half of the power. */
  private static final PowerCurve ONE_CAP = curve(List.of(new Point(0.75, 0.5)));

  private static PowerCurve curve(List<Point> caps) {
    List<Point> points = new ArrayList<>(caps);
    points.addAll(List.of(new Point(0, 0), new Point(1, 1)));
    return PowerCurve.of(points);
  }

  /** One job that can end one step late and can never pause, under a call of four steps. */
  private static Problem oneJob(double capacity, Job... others) {
    List<Job> jobs = new ArrayList<>(List.of(Job.of(0, 5, 2)));
    jobs.addAll(List.of(others));
    return new Problem(
        RandomProblems.horizon(8, capacity, jobs),
        List.of(new Activation(1, 4)),
        new Rules(0.2, Duration.ofDays(1000), 0));
  }

  private static Schedule capped(Problem problem, double... shares) {
    List<Run> runs = new ArrayList<>(Schedule.baseline(problem).runs());
    runs.set(0, Run.of(0, new double[] {1, 1, 1, 1, 1, 1}, new double[0], new double[][] {shares}));
    return Schedule.of(problem, ONE_CAP, runs);
  }

  private static Cost cost(HorizonFlexibility maximum, double share, Solver solver) {
    MinimumCost search = MinimumCost.of(DEMO.solver(solver)).gap(1e-5);
    return search.minimize(maximum, Target.share(share)).orElseThrow().cost();
  }

  @Test
  void aCapHalvesThePowerForAQuarterOfTheWorkAndCostsLessThanAnyPause() {
    HorizonFlexibility maximum = Solver.AUTO.maximize(oneJob(2), ONE_CAP);
    assertThat(maximum.normalized()).isCloseTo(0.5, within(1e-6));
    assertThat(cost(maximum, 1, Solver.AUTO).total()).isCloseTo(0.25, within(1e-4));
    Schedule byHand = capped(oneJob(2), 0, 1, 1, 1, 1);
    assertThat(Checker.fault(byHand, 0.5)).isEmpty();
    assertThat(byHand.energySavedShare()).isEqualTo(0.5);
    assertThat(byHand.load()).containsExactly(2, 2, 2, 2, 2, 2, 0, 0);
    assertThat(byHand.kilowatts(PowerModel.of(3).withIdleKw(1)))
        .containsExactly(6, 4, 4, 4, 4, 6, 2, 2);
  }

  @Test
  void theCheckerRefusesCapsThatBreakARule() {
    Problem problem = oneJob(2);
    assertThat(Checker.fault(capped(problem, 0, 1, 1, 1, 1), 0.51).orElseThrow())
        .contains("delivers");
    assertThat(Checker.fault(capped(problem, 1, 1, 1, 1, 0), 0).orElseThrow())
        .contains("outside a call");
    assertThat(Checker.fault(capped(problem, 0, 2, 1, 1, 0), 0).orElseThrow())
        .contains("capped share");
    assertThat(Checker.fault(capped(problem, 0, 1, 1, 1, 0), 0).orElseThrow())
        .contains("steps of work");
    Schedule noCurve = Schedule.of(problem, capped(problem, 0, 1, 1, 1, 1).runs());
    assertThat(Checker.fault(noCurve, 0)).isPresent();
  }

  @Test
  void aCappedJobKeepsItsResources() {
    Problem problem = oneJob(2, new Job(2, 6, 1, 1, false));
    List<Run> runs = new ArrayList<>(capped(problem, 0, 1, 1, 1, 1).runs());
    runs.set(1, Run.of(2, new double[] {0.5, 0.5}, new double[0]));
    assertThat(Checker.fault(Schedule.of(problem, ONE_CAP, runs), 0).orElseThrow())
        .contains("exceeds capacity");
  }

  /** The last job cannot move, so the one before it has no room to end late, and so on. */
  @Test
  void aChainOfCallsDoesNotTurnRoundingErrorIntoFlexibility() {
    List<Job> jobs = IntStream.range(0, 80).mapToObj(t -> Job.of(t, 4, 1)).toList();
    List<Activation> calls = IntStream.range(0, 83).mapToObj(t -> new Activation(t, 1)).toList();
    Problem problem =
        new Problem(RandomProblems.horizon(83, 8, jobs), calls, new Rules(0.25, Duration.ZERO, 0));
    HorizonFlexibility maximum = Solver.AUTO.maximize(problem, ONE_CAP);
    assertThat(maximum.fellBack()).isFalse();
    assertThat(maximum.normalized()).isZero();
  }

  @Test
  void onlyACurveWithCapsChangesTheKey() {
    assertThat(DEMO.key()).endsWith(";quota=0.0;seed=1");
    assertThat(DEMO.powerCurve(curve(List.of(new Point(0.5, 0.5)))).key()).isEqualTo(DEMO.key());
    assertThat(DEMO.powerCurve(ONE_CAP).seed(1).maxDelay(0.2).on(DEMO.workload()).key())
        .isEqualTo(DEMO.powerCurve(ONE_CAP).key())
        .isNotIn(DEMO.key(), DEMO.powerCurve(curve(List.of(new Point(0.75, 0.51)))).key());
  }

  @Property(seed = "31", tries = 250)
  void theInteriorPointMethodAgreesWithTheLiteralModel(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 50, 20);
    PowerCurve curve = RandomProblems.curve(seed);
    HorizonFlexibility ours = Solver.AUTO.maximize(problem, curve);
    assertThat(ours.fellBack()).isFalse();
    assertThat(ours.normalized())
        .isCloseTo(Solver.HIGHS.maximize(problem, curve).normalized(), within(1e-6));
  }

  /** The second curve keeps a cap, so it goes through all of the code for caps. */
  @Property(seed = "32", tries = 40, maxDiscardRatio = 20)
  void aStraightCurveGivesThePapersAnswers(@ForAll long seed) {
    Problem drawn = RandomProblems.of(seed, 16, 6);
    // Unlike a pause, even a useless cap is free of preemption time.
    Rules rules = new Rules(drawn.rules().maxDelay(), Duration.ZERO, drawn.rules().dynamicQuota());
    Problem problem = new Problem(drawn.horizon(), drawn.activations(), rules);
    PowerCurve straight = curve(List.of(new Point(0.3, 0.3), new Point(0.6, 0.7)));
    assertThat(Solver.AUTO.maximize(drawn, straight).normalized())
        .isEqualTo(Solver.AUTO.maximize(drawn).normalized());
    HorizonFlexibility paper = Solver.AUTO.maximize(problem);
    HorizonFlexibility nearly =
        Solver.AUTO.maximize(problem, curve(List.of(new Point(0.5, 0.5 - 1e-8))));
    assertThat(nearly.schedule().curve().caps()).hasSize(1);
    assertThat(nearly.normalized()).isCloseTo(paper.normalized(), within(1e-6));
    Assume.that(paper.normalized() > 1e-3);
    assertThat(cost(nearly, 0.61, Solver.AUTO).total())
        .isCloseTo(cost(paper, 0.61, Solver.AUTO).total(), within(1e-3));
  }

  /** The better curve has the same caps on less power. */
  @Property(seed = "33", tries = 300)
  void aBetterCurveNeverLowersTheMaximum(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 50, 20);
    PowerCurve curve = RandomProblems.curve(seed);
    PowerCurve better =
        curve(
            curve.allCaps().stream()
                .map(cap -> new Point(cap.speed(), 0.9 * cap.power()))
                .toList());
    double paper = Solver.AUTO.maximize(problem).normalized();
    double capped = Solver.AUTO.maximize(problem, curve).normalized();
    double best = Solver.AUTO.maximize(problem, better).normalized();
    assertThat(capped).isBetween(paper - 1e-6, best + 1e-6);
    Statistics.collect(best > capped + 1e-4 && capped > paper + 1e-4);
    Statistics.coverage(cases -> cases.check(true).percentage(share -> share > 25));
  }

  @Property(seed = "34", tries = 50, maxDiscardRatio = 20)
  void theSearchAndItsBoundAgreeWithTheLiteralModel(@ForAll long seed, @ForAll boolean whole) {
    HorizonFlexibility maximum =
        Solver.AUTO.maximize(RandomProblems.of(seed, 16, 7), RandomProblems.curve(seed));
    Assume.that(maximum.normalized() > 1e-3);
    Cost ours = cost(maximum, whole ? 1 : 0.5, Solver.AUTO);
    Cost literal = cost(maximum, whole ? 1 : 0.5, Solver.HIGHS);
    assertThat(ours.total()).isCloseTo(literal.total(), within(1e-4));
    assertThat(ours.lowerBound()).isCloseTo(literal.total(), within(1e-4));
  }

  @Property(seed = "35", tries = 40)
  void capsNeverLowerTheProfitAndStayWithinAcceptedCalls(@ForAll long seed) {
    Problem problem = RandomProblems.of(seed, 14, 5);
    List<Double> prices =
        new Random(seed).doubles(problem.activations().size(), -0.3, 1.2).boxed().toList();
    Duration time = Duration.ofSeconds(30);
    MaximumProfit paused = MaximumProfit.search(problem, prices, Tariff.NOMINAL, time, 0);
    MaximumProfit capped =
        MaximumProfit.search(problem, RandomProblems.curve(seed), prices, Tariff.NOMINAL, time, 0);
    assertThat(Checker.fault(capped.schedule(), 0)).isEmpty();
    assertThat(capped.profit()).isGreaterThan(paused.profit() - 1e-4);
    assertThat(capped.bound()).isCloseTo(capped.profit(), within(1e-3));
  }
}

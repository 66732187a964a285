package dcflex.solver.internal.interior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Checker;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.model.Schedule;
import dcflex.solver.RandomProblems;
import dcflex.solver.Solver;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.presolve.Objective;
import dcflex.solver.internal.presolve.Programme;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.statistics.Statistics;

class CoarseProgrammeTest {
  @Property(seed = "21", tries = 400)
  void anAnswerThatItCallsProvenIsFeasibleAndIsTheMaximumOfTheLiteralModel(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int stretch, @ForAll boolean capped) {
    Problem drawn = RandomProblems.of(seed, 60, 15);
    Rules rules = new Rules(drawn.rules().maxDelay(), drawn.rules().preemption(), 0.5);
    Problem problem = new Problem(drawn.horizon(), drawn.activations(), rules);
    PowerCurve curve = capped ? RandomProblems.curve(seed) : PowerCurve.LINEAR;
    Objective objective = Objective.maximum(problem.activations().size(), problem.activatedSteps());
    Programme coarse = Programme.maximum(problem, curve, objective).coarse(stretch);
    Assume.that(coarse.stretchRows.length > 0 && !coarse.jobs.isEmpty());

    double whole = Programme.CAPACITY * problem.activatedSteps();
    Optional<InteriorPoint.Answer> answer =
        InteriorPoint.solveCoarse(coarse, 1e-7 * whole, new Workers(1));
    Statistics.collect(answer.isPresent());
    Statistics.coverage(
        cases -> {
          cases.check(true).percentage(share -> share > 10);
          cases.check(false).percentage(share -> share > 10);
        });
    answer.ifPresent(
        found -> {
          double maximum = Solver.HIGHS.maximize(problem, curve).normalized();
          Schedule schedule = coarse.schedule(found.runs());
          assertThat(Checker.fault(schedule, maximum)).isEmpty();
          assertThat(-found.bound() / whole).isCloseTo(maximum, within(1e-6));
        });
  }
}

package dcflex.solver.internal.cost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Checker;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.solver.RandomProblems;
import dcflex.solver.Solver;
import dcflex.solver.internal.SearchProblem;
import java.util.Arrays;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

/**
 * The rules that edit a schedule without a solver. The search would silently discard an infeasible
 * result of theirs, so each is held to the checker here.
 */
class TimetableTest {
  private static Schedule maximum(long seed, boolean capped) {
    PowerCurve curve = capped ? RandomProblems.curve(seed) : PowerCurve.LINEAR;
    Schedule maximum = Solver.AUTO.maximize(RandomProblems.of(seed, 80, 30), curve).schedule();
    Assume.that(maximum.normalized() > 1e-3);
    return maximum;
  }

  private static Timetable forHalf(Schedule maximum, Schedule start) {
    Problem problem = maximum.problem();
    SearchProblem search =
        new SearchProblem(problem, maximum.curve(), maximum.normalized() / 2, Tariff.NOMINAL, 0);
    return new Timetable(search, Programmes.windows(search), start);
  }

  private static void mostly(boolean success) {
    Statistics.collect(success);
    Statistics.coverage(cases -> cases.check(true).percentage(share -> share > 50));
  }

  @Property(seed = "21", tries = 600)
  void constructionIsFeasibleAndDeliversWhatItClaims(@ForAll long seed, @ForAll boolean capped) {
    Schedule maximum = maximum(seed, capped);
    Timetable table = forHalf(maximum, Schedule.baseline(maximum.problem(), maximum.curve()));
    Construction.apply(table);
    double claimed =
        Arrays.stream(table.offers).average().orElseThrow()
            / maximum.problem().horizon().capacity();
    assertThat(Checker.fault(table.schedule(), claimed)).isEmpty();
    assertThat(claimed).isLessThan(table.search.target() + 1e-7);
    mostly(table.shortfall() < 1e-7);
  }

  @Property(seed = "22", tries = 600)
  void shorteningKeepsTheTargetAndNeverCostsMore(@ForAll long seed, @ForAll boolean capped) {
    Schedule maximum = maximum(seed, capped);
    Timetable table = forHalf(maximum, maximum);
    Shortening.apply(table);
    assertThat(Checker.fault(table.schedule(), table.search.target())).isEmpty();
    double saving = table.search.cost(maximum) - table.search.cost(table.schedule());
    assertThat(saving).isGreaterThan(-1e-9);
    mostly(saving > 1e-3);
  }

  @Property(seed = "23", tries = 600)
  void repairMeetsThePlannedOffersOrSaysThatItFailed(@ForAll long seed, @ForAll boolean capped) {
    Schedule maximum = maximum(seed, capped);
    Timetable table = forHalf(maximum, Schedule.baseline(maximum.problem(), maximum.curve()));
    table.plan(Arrays.stream(maximum.delivered()).map(offer -> offer / 2).toArray());
    assertThat(table.shortfall()).isCloseTo(0, within(1e-7));
    boolean repaired = Repair.apply(table, Deadline.none());
    if (repaired) {
      assertThat(Checker.fault(table.schedule(), table.search.target())).isEmpty();
    }
    mostly(repaired);
  }
}

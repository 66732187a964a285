package dcflex.cli.bench;

import dcflex.internal.Words;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.Solver;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/**
 * At share 1: how soon the search comes within 2% of the cost that SCIP reaches on the literal
 * model in the whole time limit, and the search's gap after a sixth of that limit. One thread each.
 */
final class CatchUpSuite implements Suite {
  private static final Duration SHORTEST = Duration.ofMillis(125);

  @Override
  public String name() {
    return "catch-up";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    Duration sixth = settings.limit().dividedBy(6);
    table.header(
        List.of(
            "trace",
            "SCIP in " + Words.of(settings.limit()),
            "within 2% after",
            "dcflex in " + Words.of(sixth),
            "its gap"));
    SearchSuite.warmUp();
    boolean agree = true;
    for (String trace : settings.traces()) {
      Flexibility centre = Flexibility.of(Traces.open(trace)).threads(1);
      HorizonFlexibility maximum = centre.maximize(ServiceShape.LONG.service(), 0);
      Function<Duration, Cost> ours = time -> CostSuite.cost(centre, maximum, 1, time);
      Cost later = ours.apply(sixth);
      Cost theirs = CostSuite.cost(centre.solver(Solver.HIGHS), maximum, 1, settings.limit());
      agree &= CostSuite.consistent(later, theirs);
      table.row(
          List.of(
              trace,
              Words.of(theirs.total()),
              timeToReach(1.02 * theirs.total(), ours, sixth),
              Words.of(later.total()),
              Words.percent(later.gap())));
    }
    return agree;
  }

  /** The measured time of the first search that reaches a cost, as the time limit doubles. */
  private static String timeToReach(
      double cost, Function<Duration, Cost> search, Duration longest) {
    for (Duration time = SHORTEST; time.compareTo(longest) <= 0; time = time.multipliedBy(2)) {
      long began = System.nanoTime();
      if (search.apply(time).total() <= cost) {
        return Markdown.seconds((System.nanoTime() - began) / 1e9);
      }
    }
    return "not reached";
  }
}

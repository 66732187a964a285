package dcflex.cli.bench;

import dcflex.internal.Words;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Solver;
import dcflex.solver.Target;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The cost search in a sixth of the time limit, against SCIP on the literal model in all of it. */
final class CostSuite implements Suite {
  @Override
  public String name() {
    return "cost";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    Duration brief = settings.limit().dividedBy(6);
    table.header(
        List.of(
            "trace",
            "share",
            "dcflex in " + Words.of(brief),
            "its bound",
            "SCIP in " + Words.of(settings.limit()),
            "its bound",
            "ratio of costs"));
    boolean agree = true;
    for (String trace : settings.traces()) {
      Flexibility centre = Flexibility.of(Traces.open(trace)).threads(1);
      HorizonFlexibility maximum = centre.maximize(Service.CONGESTION_MANAGEMENT, 0);
      for (double share : List.of(0.5, 1.0)) {
        Cost ours = cost(centre, maximum, share, brief);
        Cost theirs = cost(centre.solver(Solver.HIGHS), maximum, share, settings.limit());
        agree &= consistent(ours, theirs);
        DoubleStream figures =
            DoubleStream.of(
                share,
                ours.total(),
                ours.lowerBound(),
                theirs.total(),
                theirs.lowerBound(),
                ours.total() / theirs.total());
        table.row(Stream.concat(Stream.of(trace), figures.mapToObj(Words::of)).toList());
      }
    }
    return agree;
  }

  /** Whether each search's lower bound stays below the cost that the other one reached. */
  static boolean consistent(Cost ours, Cost theirs) {
    return Math.max(ours.lowerBound(), theirs.lowerBound())
        <= Math.min(ours.total(), theirs.total()) * (1 + 1e-4);
  }

  static Cost cost(Flexibility centre, HorizonFlexibility maximum, double share, Duration time) {
    return MinimumCost.of(centre)
        .timeLimit(time)
        .minimize(maximum, Target.share(share))
        .orElseThrow()
        .cost();
  }
}

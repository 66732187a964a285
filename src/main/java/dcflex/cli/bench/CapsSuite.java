package dcflex.cli.bench;

import dcflex.internal.Words;
import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.Problem;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.Solver;
import dcflex.trace.Traces;
import java.util.ArrayList;
import java.util.List;

/**
 * The solvers with power caps, for two hours a day and on one thread. The maximum has three caps
 * and is timed against HiGHS. Each cost has the whole fine-tuning curve, up to 20 s and a process
 * of its own.
 */
final class CapsSuite implements Suite {
  private static final String CURVE = "a100-fine-tuning";

  @Override
  public String name() {
    return "caps";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(
        List.of(
            "trace",
            "maximum without caps",
            "with three caps",
            "highs",
            "USD/kWh at share 0.3",
            "gap",
            "memory",
            "at share 0.6",
            "gap",
            "memory"));
    boolean agree = true;
    PowerCurve curve = threeCaps();
    for (String trace : settings.traces()) {
      Problem problem = Flexibility.of(Traces.open(trace)).problem(ServiceShape.LONG.service(), 0);
      // The first solve lets the JIT compile the solver, and is not timed.
      HorizonFlexibility ours = Solver.AUTO.maximize(problem, curve);
      double seconds = seconds(problem, curve);
      String uncapped = Markdown.seconds(seconds(problem, PowerCurve.LINEAR));
      Peer.Result highs =
          Peer.HIGHS.race(problem, curve, ours.normalized(), seconds, settings.limit());
      agree &= !ours.fellBack() && !highs.differs();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  trace,
                  uncapped,
                  ours.fellBack() ? "failed" : Markdown.seconds(seconds),
                  highs.cell()));
      for (double share : List.of(0.3, 0.6)) {
        String options =
            "%s %s --threads 1 --time-limit %ss --power-curve %s --share %s"
                .formatted(
                    settings.window(10),
                    ServiceShape.LONG.options(),
                    Math.min(20, settings.limit().toMillis() / 1000.0),
                    CURVE,
                    share);
        ProcessRun cost = ProcessRun.of(settings, "cost", trace, options);
        cells.add(Words.of(cost.number("average_cost_usd_per_kwh")));
        cells.add(Words.percent(cost.number("gap")));
        cells.add(cost.memory());
      }
      table.row(cells);
    }
    table.note("The targets are 15 times the speed of HiGHS, gaps under 10% and under 1 GB.");
    return agree;
  }

  /** The fine-tuning curve with its caps of 200, 250 and 300 W, without those of 100 and 350 W. */
  private static PowerCurve threeCaps() {
    List<Point> all = PowerCurve.named(CURVE).measured();
    return PowerCurve.of(List.of(all.get(0), all.get(2), all.get(3), all.get(4), all.get(6)));
  }

  private static double seconds(Problem problem, PowerCurve curve) {
    long began = System.nanoTime();
    Solver.AUTO.maximize(problem, curve);
    return (System.nanoTime() - began) / 1e9;
  }
}

package dcflex.cli.bench;

import dcflex.internal.Words;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * How close the cost after one second is to the cost after a quarter of the time limit, in a warm
 * JVM on one thread. It takes each trace's last horizon and the seed 2, since the search was tuned
 * on first horizons and the seed 1.
 */
final class SearchSuite implements Suite {
  private static final Duration FIRST = Duration.ofSeconds(1);

  /** A search stops at this gap, and a first search that reaches it is not followed by another. */
  static final double GAP = 0.02;

  private static final List<Double> SHARES = List.of(0.3, 0.6, 1.0);

  @Override
  public String name() {
    return "search";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    Duration longer = settings.limit().dividedBy(4);
    List<String> header = new ArrayList<>(List.of("trace", "service"));
    SHARES.forEach(share -> header.addAll(List.of("share " + Words.of(share), "gap")));
    table.header(header);
    warmUp();
    for (String trace : settings.traces()) {
      Flexibility centre = Flexibility.of(Traces.open(trace)).seed(2).threads(1);
      for (ServiceShape shape : settings.servicesOr(ServiceShape.LONG)) {
        HorizonFlexibility maximum =
            centre.maximize(shape.service(), centre.workload().horizonCount() - 1);
        List<String> cells = new ArrayList<>(List.of(trace, shape.service().toString()));
        SHARES.forEach(
            share -> cells.addAll(compare(centre, maximum, Target.share(share), longer)));
        table.row(cells);
      }
    }
    table.note(
        "Each share has the cost after %s over the cost after %s, and the gap after the longer search."
            .formatted(Words.of(FIRST), Words.of(longer)));
    return true;
  }

  private static List<String> compare(
      Flexibility centre, HorizonFlexibility maximum, Target target, Duration longer) {
    MinimumCost search = MinimumCost.of(centre).gap(GAP);
    return search
        .timeLimit(FIRST)
        .minimize(maximum, target)
        .map(
            found -> {
              Cost first = found.cost();
              Cost last =
                  first.gap() <= GAP
                      ? first
                      : search.timeLimit(longer).minimize(maximum, target).orElseThrow().cost();
              return List.of(
                  String.format(Locale.ROOT, "%.2f", first.total() / last.total()),
                  Words.percent(last.gap()));
            })
        .orElse(List.of("no flexibility", ""));
  }

  /** Lets the JIT compile the search, and loads SCIP, on a synthetic trace. */
  static void warmUp() {
    Flexibility demo = Flexibility.of(Traces.open("demo-general")).threads(1);
    MinimumCost.of(demo)
        .gap(0)
        .timeLimit(Duration.ofSeconds(4))
        .minimize(demo.maximize(ServiceShape.DENSE.service(), 0), Target.share(1));
  }
}

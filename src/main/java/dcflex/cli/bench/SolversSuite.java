package dcflex.cli.bench;

import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.Solver;
import dcflex.trace.Traces;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The solve alone, in a warm JVM, against each solver of OR-Tools; one thread each. */
final class SolversSuite implements Suite {
  @Override
  public String name() {
    return "solvers";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    List<Peer> peers = Peer.named(settings.peers());
    table.header(
        Stream.concat(
                Stream.of("trace", "service", "quota", "dcflex"), peers.stream().map(Peer::name))
            .toList());
    boolean agree = true;
    for (String trace : settings.traces()) {
      Flexibility centre = Flexibility.of(Traces.open(trace));
      for (double quota : settings.quotas()) {
        for (ServiceShape shape : settings.servicesOr(ServiceShape.values())) {
          Problem problem = centre.dynamicQuota(quota).problem(shape.service(), 0);
          // The first solve lets the JIT compile the solver, and is not timed.
          Solver.AUTO.maximize(problem);
          long began = System.nanoTime();
          HorizonFlexibility ours = Solver.AUTO.maximize(problem);
          double seconds = (System.nanoTime() - began) / 1e9;
          agree &= !ours.fellBack();
          List<String> cells =
              new ArrayList<>(List.of(trace, shape.service().toString(), String.valueOf(quota)));
          cells.add(ours.fellBack() ? "failed" : Markdown.seconds(seconds));
          for (Peer peer : peers) {
            Peer.Result theirs =
                peer.race(problem, PowerCurve.LINEAR, ours.normalized(), seconds, settings.limit());
            agree &= !theirs.differs();
            cells.add(theirs.cell());
          }
          table.row(cells);
        }
      }
    }
    return agree;
  }
}

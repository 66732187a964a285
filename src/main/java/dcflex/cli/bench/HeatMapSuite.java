package dcflex.cli.bench;

import dcflex.internal.concurrent.Parallel;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;

/** A whole heat map on every processor, against HiGHS on one of its cells. */
final class HeatMapSuite implements Suite {
  @Override
  public String name() {
    return "map";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    List<Service> grid =
        Study.authorsHeatMap().stream()
            .map(
                cell ->
                    Service.of(
                        Duration.ofMinutes(Math.round(60 * cell.getDouble("hours"))),
                        cell.getDouble("per year")))
            .toList();
    table.header(List.of("trace", "dcflex, " + grid.size() + " cells", "highs, one cell"));
    boolean agree = true;
    for (String trace : settings.traces()) {
      Flexibility centre = Flexibility.of(Traces.open(trace)).threads(1);
      Problem cell = centre.problem(Service.CONGESTION_MANAGEMENT, 0);
      long began = System.nanoTime();
      List<Double> map =
          Parallel.map(
              "Solving",
              grid,
              Parallel.processors(),
              service -> centre.maximize(service, 0).normalized());
      double seconds = (System.nanoTime() - began) / 1e9;
      double value = map.get(grid.indexOf(Service.CONGESTION_MANAGEMENT));
      Peer.Result theirs =
          Peer.HIGHS.race(cell, PowerCurve.LINEAR, value, seconds, settings.limit());
      agree &= !theirs.differs();
      table.row(List.of(trace, Markdown.seconds(seconds), theirs.cell()));
    }
    return agree;
  }
}

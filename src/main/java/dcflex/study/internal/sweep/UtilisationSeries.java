package dcflex.study.internal.sweep;

import dcflex.internal.results.Captions;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.solver.Flexibility;
import dcflex.trace.Kind;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import tech.tablesaw.api.Table;

/** The table of centres' utilisation over time. */
public final class UtilisationSeries {
  private record Point(String centre, Kind kind, double day, double grouped, double exact) {}

  private UtilisationSeries() {}

  /** With {@code withExact}, it has a column for the utilisation before jobs are grouped. */
  public static Table table(SolverStore store, List<Workload> workloads, boolean withExact) {
    List<Flexibility> settings = workloads.stream().map(Flexibility::of).toList();
    CentreNames names = new CentreNames(settings, Set.of());
    List<Point> points = new ArrayList<>();
    int computed = 0;
    for (Flexibility each : settings) {
      Workload workload = each.workload();
      Workload exactJobs = withExact ? workload.exact() : workload;
      computed += store.has(workload) && store.has(exactJobs) ? 0 : 1;
      double[] grouped = store.utilisation(workload);
      double[] exact = store.utilisation(exactJobs);
      double days = Averages.horizonDays(workload) * workload.horizonCount();
      String name = names.of(each);
      for (int t = 0; t < grouped.length; t++) {
        points.add(
            new Point(
                name, workload.centre().kind(), days * t / grouped.length, grouped[t], exact[t]));
      }
    }
    Columns<Point> columns =
        Columns.of(points)
            .text(Schema.CENTRE, Point::centre)
            .number(Schema.DAY, Point::day)
            .number(Schema.UTILISATION, Point::grouped);
    return (withExact ? columns.number(Schema.EXACT, Point::exact) : columns)
        .text(Schema.KIND, point -> point.kind.name())
        .table(
            Captions.centres(settings.stream().map(names::of).toList())
                + (computed == 0 ? ": stored." : ": " + computed + " series computed now."));
  }
}

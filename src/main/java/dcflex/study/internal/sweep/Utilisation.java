package dcflex.study.internal.sweep;

import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.results.Captions;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.solver.Flexibility;
import dcflex.trace.Kind;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;

/** A workload's load in each step, as fractions of capacity to four digits. */
public record Utilisation(List<Double> series) {
  public static Computation<Utilisation> of(Workload workload) {
    return new Computation<>(
        "utilisation-v1",
        Utilisation.class,
        Optional.of(List.of(Flexibility.of(workload).key(), workload.horizonCount()).toString()),
        workload.centre().fingerprint(),
        workload.centre()::trace,
        threads -> rounded(workload.utilisation()));
  }

  private static Utilisation rounded(double[] series) {
    return new Utilisation(Arrays.stream(series).mapToObj(Words::of).map(Double::valueOf).toList());
  }

  /** The series, computed and stored if need be. */
  public static double[] in(Store store, Workload workload) {
    return store.get(of(workload), 1).series.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** With {@code withExact}, it has a column for the utilisation before jobs are grouped. */
  public static Table table(Store store, List<Workload> workloads, boolean withExact) {
    record Point(String centre, Kind kind, double day, double grouped, double exact) {}
    List<Lineup.Member> members =
        Lineup.of(workloads.stream().map(Flexibility::of).toList()).named();
    List<Point> points = new ArrayList<>();
    int computed = 0;
    for (Lineup.Member each : members) {
      Workload workload = each.flexibility().workload();
      Workload exactJobs = withExact ? workload.exact() : workload;
      computed += store.has(of(workload)) && store.has(of(exactJobs)) ? 0 : 1;
      double[] grouped = in(store, workload);
      double[] exact = in(store, exactJobs);
      double days = Averages.horizonDays(workload) * workload.horizonCount();

      Kind kind = workload.centre().kind();
      for (int t = 0; t < grouped.length; t++) {
        points.add(new Point(each.name(), kind, days * t / grouped.length, grouped[t], exact[t]));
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
            Captions.centres(members.stream().map(Lineup.Member::name).toList())
                + (computed == 0 ? ": stored." : ": " + computed + " series computed now."),
            Provenance.ofAll(workloads.stream().map(Workload::provenance)));
  }
}

package dcflex.study.internal.controller;

import dcflex.InputException;
import dcflex.grid.Headroom;
import dcflex.grid.PowerGrid;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Schema;
import dcflex.internal.store.Computation;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.operation.Connection;
import dcflex.operation.ConnectionRun;
import dcflex.operation.Operation;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The stored results of one centre that is scaled to one grid's headroom. */
public record SiteOnGrid(DataCentre centre, PowerGrid grid, Assumptions assumed) {
  /** The settings of {@code ConnectionStudy}, which describes them. */
  public record Assumptions(
      double curtailment,
      int firstYear,
      int lastYear,
      double idleShare,
      PowerCurve curve,
      double maxDelay,
      Duration notice) {
    @Override
    public String toString() {
      return "Jobs are repeated through %d to %d, at the size of the headroom for %s%% curtailment. Idle power is %s of busy power, %s, and the controller has %s notice."
          .formatted(
              firstYear,
              lastYear,
              Words.of(100 * curtailment),
              Words.percent(idleShare),
              curve.caps().isEmpty()
                  ? "no centre has power caps"
                  : "AI centres have the power curve " + curve.name(),
              notice.isZero() ? "no" : Words.of(notice) + " of");
    }
  }

  /** A grid's headroom, and the events behind it. */
  public record GridRoom(
      double megawatts, double hoursAYear, double meanEventHours, double longestEventHours) {
    public static Computation<GridRoom> of(PowerGrid grid, double curtailment) {
      return new Computation<>(
          "headroom-v1",
          GridRoom.class,
          Optional.of(grid.key() + ";curtailment=" + curtailment),
          grid.name(),
          grid::load,
          threads -> {
            Headroom found = grid.headroom(curtailment);
            return new GridRoom(
                found.megawatts(),
                found.curtailedHoursPerYear(),
                found.meanEventHours(),
                found.longestEventHours());
          });
    }
  }

  /** The kW in each step of a week. The limit is NaN where it does not bind. */
  public record Week(
      String start, String step, List<Double> limit, List<Double> unlimited, List<Double> site) {
    static Week of(Table steps) {
      double[] limit = Schema.LIMIT.in(steps);
      double[] unlimited = Schema.UNLIMITED_DRAW.in(steps);
      double[] site = Schema.SITE_DRAW.in(steps);
      Arrays.setAll(
          limit, t -> limit[t] < Math.max(unlimited[t], site[t]) + 1 ? limit[t] : Double.NaN);
      Instant start = Instant.parse(Schema.EVENT_START.at(steps, 0));
      Duration step = Duration.between(start, Instant.parse(Schema.EVENT_START.at(steps, 1)));
      return new Week(
          start.toString(), step.toString(), whole(limit), whole(unlimited), whole(site));
    }

    private static List<Double> whole(double[] kw) {
      return Arrays.stream(kw).map(Math::rint).boxed().toList();
    }

    public Table table(String caption, Provenance provenance) {
      return Columns.of(IntStream.range(0, site.size()).boxed().toList())
          .text(
              Schema.EVENT_START,
              t -> Instant.parse(start).plus(Duration.parse(step).multipliedBy(t)).toString())
          .number(Schema.LIMIT, limit::get)
          .number(Schema.UNLIMITED_DRAW, unlimited::get)
          .number(Schema.SITE_DRAW, site::get)
          .table(caption, provenance);
    }
  }

  public Provenance provenance() {
    return centre.provenance().with("grid", grid.name()).with("grid_key", grid.key()).with(assumed);
  }

  public Computation<ConnectionRun.Totals> totals() {
    return stored("connection-v1", ConnectionRun.Totals.class, ConnectionRun::totals);
  }

  public Computation<Week> worstWeek() {
    return stored("worst-week-v1", Week.class, run -> Week.of(run.worstWeek()));
  }

  private <R extends Record> Computation<R> stored(
      String kind, Class<R> type, Function<ConnectionRun, R> result) {
    PowerGrid years = grid.years(assumed.firstYear, assumed.lastYear);
    PowerModel power =
        PowerModel.NOMINAL
            .withIdleKw(assumed.idleShare)
            .withCurve(centre.kind() == Kind.AI ? assumed.curve : PowerCurve.LINEAR);
    Connection site =
        Connection.of(
            Operation.of(centre).power(power).maxDelay(assumed.maxDelay).notice(assumed.notice));
    return new Computation<>(
        kind,
        type,
        site.key()
            .map(
                own -> List.of(kind, own, grid.key(), years.key(), assumed.curtailment).toString()),
        centre.fingerprint(),
        () -> {
          grid.load();
          centre.trace();
        },
        threads -> result.apply(site.meanMw(headroomMw()).under(years.room())));
  }

  private double headroomMw() {
    Headroom found = grid.headroom(assumed.curtailment);
    if (found.megawatts() == 0) {
      throw new InputException(found.toString());
    }
    return found.megawatts();
  }
}

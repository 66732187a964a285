package dcflex.study;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.internal.results.TracedColumn;
import dcflex.internal.store.Store;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.CapComparison;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Lineup;
import dcflex.study.internal.sweep.Means;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.StoredPromise;
import dcflex.study.internal.sweep.Sweep;
import dcflex.trace.Kind;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Sets the paper's linear power beside measured power: idle power for every centre, and power caps
 * for the AI centres. There is no curve for CPUs, so general-purpose centres get no caps. What is
 * not stored is computed and kept. Immutable.
 *
 * <pre>{@code
 * var watts = PowerStudy.of(PowerCurve.named("a100-fine-tuning"), 0.3);
 * watts.models(watts.promises(List.of(Flexibility.of(venus)), Service.CONGESTION_MANAGEMENT))
 * }</pre>
 */
public final class PowerStudy {
  private static final String PAPER = "paper";
  private static final String IDLE = "idle power";
  private static final String CAPS = "idle power and caps";

  /** The columns that are shares of the power above idle. */
  private static final List<Quantity> AMOUNTS =
      List.of(
          Schema.FLEXIBILITY,
          Schema.LOW,
          Schema.HIGH,
          Schema.STANDARD_ERROR,
          Schema.PROMISE,
          Schema.TO_SIGN);

  /** The columns that divide the cost of delay by the energy given up. */
  private static final List<Quantity> COSTS =
      List.of(Schema.COST, Schema.COST_LOW, Schema.COST_HIGH, Schema.BOUND, Schema.EXACT_COST);

  private final PowerModel power;
  private final Path folder;
  private final Effort effort;

  private PowerStudy(PowerModel power, Path folder, Effort effort) {
    this.power = power;
    this.folder = folder;
    this.effort = effort;
  }

  /**
   * A study of this curve.
   *
   * @param idleShare what an idle resource draws, as a share of a busy one
   */
  public static PowerStudy of(PowerCurve curve, double idleShare) {
    if (!(idleShare >= 0 && idleShare < 1)) {
      throw new InputException(
          "The idle share is %s. Give a fraction below 1: 0.3 for 30%%."
              .formatted(Words.of(idleShare)));
    }
    return new PowerStudy(
        PowerModel.NOMINAL.withIdleKw(idleShare).withCurve(curve),
        Store.usualFolder(),
        Effort.USUAL.limitedTo(Duration.ofSeconds(2)));
  }

  /** Sets the processor time for each cost, by default 2 s. Costs that had less are refined. */
  public PowerStudy timeLimit(Duration limit) {
    return new PowerStudy(power, folder, effort.limitedTo(limit));
  }

  /** Keeps new results in another folder than the one in the cache. */
  public PowerStudy store(Path other) {
    return new PowerStudy(power, other, effort);
  }

  /** The measured points of these curves, with speed and power as shares of the uncapped device. */
  public static Table curves(List<PowerCurve> curves) {
    record Row(String curve, PowerCurve.Point point, PowerCurve.Point full) {}
    List<Row> rows = new ArrayList<>();
    for (PowerCurve curve : curves) {
      List<PowerCurve.Point> points = curve.measured();
      points.forEach(each -> rows.add(new Row(curve.name(), each, points.get(points.size() - 1))));
    }
    return Columns.of(rows)
        .text(Schema.POWER_CURVE, Row::curve)
        .number(Schema.SPEED, row -> row.point.speed() / row.full.speed())
        .number(Schema.DEVICE_POWER, row -> row.point.power() / row.full.power())
        .table(
            "Speed and power of one device, as shares of its own without a cap. At speed 0 it is"
                + " idle.",
            Provenance.NONE.with("sources", curves.stream().map(PowerCurve::source).toList()));
  }

  /**
   * What {@code MeterFit} finds for the cluster SURF Lisa. These numbers are stored, because the
   * readings have no confirmed licence.
   */
  public static Table surfMeter() {
    CSVRecord fit = CsvTable.shipped("study/surf-meter-v1.tsv").get(0);
    Columns<CSVRecord> table = Columns.of(List.of(fit));
    Stream.of(
            Schema.CONSTANT_KW,
            Schema.KW_PER_RESOURCE,
            Schema.R_SQUARED,
            Schema.HELD_OUT_ERROR,
            Schema.PROPORTIONAL_ERROR)
        .forEach(column -> table.number(column, row -> Double.parseDouble(row.get(column.name()))));
    return table.table(fit.get("source"), Provenance.NONE.with("source", fit.get("source")));
  }

  /** The services of Figure 1's maps that have at most so many calls a day; 96 gives all. */
  public static List<Service> services(int callsADay) {
    return CapComparison.grid(Batch.require("calls a day", callsADay, 96));
  }

  /** Each centre's settings without caps and then, for an AI centre, with them. */
  public List<Flexibility> sides(List<Flexibility> centres) {
    if (centres.isEmpty()) {
      throw new InputException("The study has nothing to show. Give it a centre at least.");
    }
    return CapComparison.sides(centres, power.curve());
  }

  /**
   * The maximum for each of the {@link #sides} and services, in the layout of {@link
   * Study#heatMaps}. It is the mean over the first two horizons, with one draw of the calls.
   */
  public Table maxima(List<Flexibility> centres, List<Service> services) {
    Means means = CapComparison.maxima(sweep(), lineup(centres), services);
    return traced(means.means().table(ResultTable.HEAT_MAPS), means);
  }

  /**
   * The same {@link #maxima}, each with the cost of these shares of it, in the layout of {@link
   * Study#costMaps}. A side with no flexibility has no row.
   */
  public Table costs(
      List<Flexibility> centres, List<Service> services, Valuation valuation, double... shares) {
    if (shares.length == 0) {
      throw new InputException("There is no share of the maximum to cost. Give one, such as 0.6.");
    }
    Means means =
        CapComparison.costs(
            sweep(), lineup(centres), services, Arrays.stream(shares).boxed().toList(), valuation);
    return traced(
        Columns.of(means.results())
            .text(Schema.SERVICE, row -> row.call().label())
            .number(Schema.FLEXIBILITY, row -> row.flexibility().value())
            .addTo(means.means().table(ResultTable.COST_MAPS)),
        means);
  }

  private Lineup lineup(List<Flexibility> centres) {
    return new Lineup(sides(centres), Set.of(SettingColumn.POWER_CURVE));
  }

  private Table traced(Table table, Means means) {
    return TracedColumn.trace(
        table,
        means.provenance().with("seed", 1).with("draws", 1).with("time_limit", effort.timeLimit()));
  }

  /**
   * For each of the {@link #sides}: the {@link Operation#promise} on its whole window, the amount
   * to sign for the next period, and the promise's nominal cost on whole steps and on true delays.
   */
  public Table promises(List<Flexibility> centres, Service service) {
    record Row(Flexibility side, StoredPromise found) {}
    List<Flexibility> sides = sides(centres);
    Sweep sweep = sweep();
    int computed =
        sweep
            .complete(Plan.of(sides.stream().map(each -> StoredPromise.of(each, service)).toList()))
            .size();
    Store store = sweep.store().shared();
    return Columns.of(
            sides.stream()
                .map(side -> new Row(side, store.get(StoredPromise.of(side, service), 1)))
                .toList())
        .text(Schema.CENTRE, row -> row.side.workload().centre().label())
        .text(Schema.KIND, row -> row.side.workload().centre().kind().name())
        .text(Schema.POWER_CURVE, row -> row.side.powerCurve().name())
        .number(Schema.PROMISE, row -> row.found.promise())
        .number(Schema.TO_SIGN, row -> row.found.toSign())
        .number(Schema.COST, row -> row.found.cost())
        .number(Schema.EXACT_COST, row -> row.found.exactCost())
        .number(Schema.ENERGY_SAVED, row -> row.found.energySaved())
        .table(
            "With no foresight, for %s, on each centre's whole window and at nominal prices: %s."
                .formatted(service, computed == 0 ? "stored" : computed + " computed now"),
            Provenance.ofAll(sides.stream().map(side -> Operation.of(side).provenance()))
                .and(service.provenance()));
  }

  /**
   * Counts idle power in a table of this study or of a {@link Study}, which needs no new solve. In
   * the new column "power model", a row without caps stands once as "paper" and once as "idle
   * power", and a row with caps as "idle power and caps". Amounts become shares of what the centre
   * draws when every resource is busy. Costs rise, since the same delay buys fewer kWh.
   */
  public Table models(Table table) {
    Tables.requireColumns(table, List.of(Schema.POWER_CURVE));
    if (Schema.POWER_MODEL.isIn(table)) {
      throw new InputException(
          "The table counts idle power already. Give the table that it was made from.");
    }
    if (Schema.ENERGY_PART.isIn(table)
        && Arrays.stream(Schema.ENERGY_PART.in(table)).anyMatch(part -> part > 0)) {
      throw new InputException(
          "Costs with dynamic quota do not scale with idle power. Give costs without it.");
    }
    Table plain = Tables.where(table, Schema.POWER_CURVE.name(), PowerCurve.LINEAR.name());
    Table capped =
        table.where(
            table.stringColumn(Schema.POWER_CURVE.name()).isNotEqualTo(PowerCurve.LINEAR.name()));
    Table all =
        under(PAPER, PowerModel.NOMINAL, plain)
            .append(under(IDLE, power, plain))
            .append(under(CAPS, power, capped))
            .setName(
                "%s Idle power is %s of busy power."
                    .formatted(table.name(), Words.percent(power.idleKw())));
    return TracedColumn.trace(all, Provenance.NONE.with("idle_share", power.idleKw()));
  }

  private static Table under(String name, PowerModel model, Table rows) {
    Table copy = rows.copy();
    double saved = model.kilowatts(1) / model.totalKilowatts(1, 1);
    AMOUNTS.forEach(column -> scale(copy, column, saved));
    COSTS.forEach(column -> scale(copy, column, 1 / saved));
    return Columns.of(Collections.nCopies(copy.rowCount(), name))
        .text(Schema.POWER_MODEL, each -> each)
        .addTo(copy);
  }

  private static void scale(Table table, Quantity column, double factor) {
    if (column.isIn(table)) {
      double[] values = column.in(table);
      DoubleColumn cells = table.doubleColumn(column.name());
      IntStream.range(0, values.length).forEach(row -> cells.set(row, factor * values[row]));
    }
  }

  /**
   * The {@link Claims#costs claims of Figure 2} under each of the {@link #models}, from a table of
   * {@link #costs}. Where the AI centres have caps, the general-purpose ones have idle power alone.
   */
  public Table claims(Table costMaps) {
    Table all = models(costMaps);
    List<Table> claims = new ArrayList<>();
    for (String model : Tables.names(all, Schema.POWER_MODEL.name())) {
      Table rows = Tables.where(all, Schema.POWER_MODEL.name(), model);
      if (model.equals(CAPS)) {
        Table idle = Tables.where(all, Schema.POWER_MODEL.name(), IDLE);
        rows.append(Tables.where(idle, Schema.KIND.name(), Kind.GENERAL.name()));
      }
      Table judged = Claims.costs(rows).removeColumns(Schema.FIGURE.name(), Schema.PAPER.name());
      claims.add(
          judged.insertColumn(
              1,
              StringColumn.create(
                  Schema.POWER_MODEL.name(), Collections.nCopies(judged.rowCount(), model))));
    }
    return Tables.groups(claims.stream().reduce(Table::append).orElseThrow(), Schema.CLAIM.name())
        .stream()
        .reduce(Table::append)
        .orElseThrow();
  }

  private Sweep sweep() {
    return new Sweep(new SolverStore(folder, true), Parallel.processors(), effort);
  }
}

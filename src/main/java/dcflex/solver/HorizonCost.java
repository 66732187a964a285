package dcflex.solver;

import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.workload.Horizon;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The cheapest checked schedule found for one horizon. */
public final class HorizonCost {
  private final Incumbent incumbent;
  private final Schedule schedule;
  private final Cost cost;
  private final double targetKw;
  private final List<NamedRule> rules;
  private final Supplier<Provenance> settings;

  HorizonCost(Incumbent best, List<NamedRule> rules, Supplier<Provenance> settings) {
    this.settings = settings;
    this.rules = rules;
    SearchProblem search = best.search();
    Horizon horizon = search.problem().horizon();
    incumbent = best;
    schedule = best.schedule();
    targetKw = search.tariff().power().kilowatts(search.target() * horizon.capacity());
    double kwh = targetKw * search.problem().activatedSteps() * horizon.stepHours();
    cost =
        new Cost(
            schedule.delayCost(search.tariff()) / kwh,
            schedule.energyCost(search.tariff()) / kwh,
            search.tariff().delayPrice() * best.bound() / search.shifted());
  }

  /** The state in which the search ended, from which another can start. */
  Incumbent incumbent() {
    return incumbent;
  }

  /** The user's own rules, which the schedule keeps. */
  List<NamedRule> rules() {
    return rules;
  }

  /** What it was computed from, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return settings
        .get()
        .and(schedule.problem().provenance())
        .with("target_kw", targetKw)
        .with("own_rules", NamedRule.names(rules));
  }

  public Cost cost() {
    return cost;
  }

  /** What the schedule costs in USD, in this horizon. */
  public double usd() {
    Tariff tariff = incumbent.search().tariff();
    return schedule.delayCost(tariff) + schedule.energyCost(tariff);
  }

  /** The power given up in the mean activation. */
  public double targetKw() {
    return targetKw;
  }

  public Schedule schedule() {
    return schedule;
  }

  /**
   * The jobs that end late. {@code job} is the place among the horizon's jobs or groups, and {@code
   * ids} has the scheduler's ids of the job or of the group's members, with spaces between them;
   * {@link Horizon#ids} gives them as a list.
   */
  public Table delays() {
    Horizon horizon = schedule.problem().horizon();
    int[] late =
        IntStream.range(0, horizon.jobs().size()).filter(j -> schedule.delay(j) > 0).toArray();
    return Table.create(
        "Delayed jobs",
        IntColumn.create("job", late),
        InstantColumn.create(
            "start", IntStream.of(late).mapToObj(j -> horizon.time(horizon.jobs().get(j).start()))),
        DoubleColumn.create(
            "resources", IntStream.of(late).mapToDouble(j -> horizon.jobs().get(j).size())),
        DoubleColumn.create(
            "run time (h)",
            IntStream.of(late)
                .mapToDouble(j -> horizon.jobs().get(j).length() * horizon.stepHours())),
        DoubleColumn.create(
            "delay (h)",
            IntStream.of(late).mapToDouble(j -> schedule.delay(j) * horizon.stepHours())),
        StringColumn.create(
            "ids", IntStream.of(late).mapToObj(j -> String.join(" ", horizon.ids(j)))));
  }

  @Override
  public String toString() {
    return "%s USD/kWh for %s kW in horizon %d; optimality gap %s"
        .formatted(
            Words.of(cost.total()),
            Words.of(targetKw),
            schedule.problem().horizon().index(),
            Words.percent(cost.gap()));
  }
}

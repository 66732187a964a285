package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.SharedData;
import dcflex.economics.Valuation;
import dcflex.grid.MeterFit;
import dcflex.grid.PowerReader;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.internal.results.TracedColumn;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.plot.PowerPlots;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

class PowerStudyTest {
  private static final PowerCurve CURVE = PowerCurve.named("a100-fine-tuning");
  private static final Service DAILY = Service.CONGESTION_MANAGEMENT;
  private static final List<Flexibility> PAIR =
      Centres.of("open").pair().stream().map(Flexibility::of).toList();
  private static final List<Flexibility> AI =
      Centres.of("open").all().stream()
          .filter(centre -> centre.kind() == Kind.AI)
          .map(Flexibility::of)
          .toList();

  @TempDir Path folder;

  private PowerStudy study() {
    return PowerStudy.of(CURVE, 0.3).store(folder);
  }

  @Test
  void thePanelShipsAndCapsNeverLowerAMaximum() {
    Table costs = study().costs(AI, Figures.PANEL_SERVICES, Valuation.NOMINAL, 0.6);
    List<Table> pairs = Tables.groups(costs, "centre", "service");
    assertThat(pairs).hasSize(2 * AI.size());
    for (Table sides : pairs) {
      assertThat(sides.stringColumn("power curve")).containsExactly("linear", CURVE.name());
      assertThat(Schema.HORIZONS.in(sides)).containsOnly(2);
      assertThat(Schema.FLEXIBILITY.in(sides)).isSorted();
    }
    assertThat(PowerPlots.costs(study().models(costs)).svg())
        .contains("idle power and caps", ">Venus<", "Cost of 60% of it");
    assertThat(PowerPlots.promises(study().models(study().promises(AI, DAILY))).svg())
        .contains(">Philly<");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aMapKeepsTheCellsWithNoFlexibility() {
    Table maps = study().maxima(PAIR.subList(0, 1), PowerStudy.services(1));
    assertThat(maps.rowCount()).isEqualTo(2 * 8);
    assertThat(Schema.FLEXIBILITY.in(Tables.where(maps, "power curve", "linear"))).endsWith(0);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aGeneralPurposeCentreGetsIdlePowerAlone() {
    Table models = study().models(study().costs(PAIR, List.of(DAILY), Valuation.NOMINAL, 0.6));
    assertThat(Tables.where(models, "kind", "GENERAL").stringColumn("power model"))
        .containsExactly("paper", "idle power");
    assertThat(Tables.where(models, "kind", "AI").stringColumn("power model"))
        .containsExactly("paper", "idle power", "idle power and caps");
    assertThat(TracedColumn.of(models).json().toString()).contains("idle_share", "0.796");
  }

  @Test
  void scalingForIdlePowerAgreesWithAControllerThatIsToldOfIt() {
    DataCentre demo = Traces.open("demo-ai");
    DataCentre centre = demo.withWindow(demo.start(), Duration.ofDays(4));
    PowerModel power = PowerModel.of(1).withIdleKw(0.3).withCurve(CURVE);
    Promise told = Operation.of(centre).power(power).promise(DAILY);
    Table promises = study().promises(List.of(Flexibility.of(centre)), DAILY);
    Table capped = Tables.where(study().models(promises), "power model", "idle power and caps");
    assertThat(told.offer()).isPositive();
    assertThat(Schema.PROMISE.at(capped, 0) * centre.capacity())
        .isCloseTo(told.kilowatts(), within(1e-9));
    assertThat(Schema.EXACT_COST.at(capped, 0)).isCloseTo(told.exactCost(), within(1e-9));
    assertThat(Schema.COST.at(capped, 0)).isCloseTo(told.averageCost(), within(1e-9));
  }

  @Test
  void theClaimsSetACappedAiCentreAgainstTheOtherWithIdlePower() {
    List<Service> services = PowerStudy.services(1);
    Valuation median = Valuation.published(50);
    Table costs = study().costs(PAIR, services, median, 0.6);
    Table paper =
        new Study(new SolverStore(folder, true), 1).costMaps(PAIR, new double[] {0.6}, median);
    Table cheaper = study().claims(costs).first(3);
    assertThat(cheaper.stringColumn("power model"))
        .containsExactly("paper", "idle power", "idle power and caps");
    assertThat(cheaper.stringColumn("claim").asSet()).hasSize(1);
    assertThat(cheaper.stringColumn("verdict")).doesNotContain("no data");
    assertThat(cheaper.getString(0, "ours"))
        .isEqualTo(
            Claims.costs(Tables.where(paper, "per year", calls -> calls == 365))
                .getString(0, "ours"));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCurveRunsFromIdleToUncapped() {
    Table points = PowerStudy.curves(List.of(CURVE));
    assertThat(Schema.SPEED.in(points)).startsWith(0).endsWith(1);
    assertThat(Schema.DEVICE_POWER.in(points)).startsWith(63 / 344.5).endsWith(1);
    assertThat(PowerPlots.curves(points).svg()).contains(CURVE.name(), "the paper");
  }

  @Test
  void theStoredFitIsThatOfSurfsReadings() {
    MeterFit fit =
        MeterFit.of(
            Traces.read(SharedData.require("power/surf-lisa-jobs.csv"), ZoneOffset.UTC),
            PowerReader.of(SharedData.require("power/surf-lisa-power.csv").toString()).read());
    Table stored = PowerStudy.surfMeter();
    assertThat(Schema.CONSTANT_KW.at(stored, 0)).isCloseTo(fit.constantKw(), within(5e-4));
    assertThat(Schema.KW_PER_RESOURCE.at(stored, 0)).isCloseTo(fit.kwPerResource(), within(5e-7));
    assertThat(Schema.R_SQUARED.at(stored, 0)).isCloseTo(fit.rSquared(), within(5e-4));
    assertThat(Schema.HELD_OUT_ERROR.at(stored, 0)).isCloseTo(fit.heldOutError(), within(5e-4));
    assertThat(Schema.PROPORTIONAL_ERROR.at(stored, 0))
        .isCloseTo(fit.proportionalHeldOutError(), within(5e-4));
  }

  @Test
  void whatWouldGiveWrongNumbersIsRefused() {
    Table two = study().costs(PAIR, List.of(DAILY), Valuation.NOMINAL, 0.6, 1);
    Table models = study().models(two);
    assertThatThrownBy(() -> study().models(models)).hasMessageContaining("already");
    assertThatThrownBy(() -> PowerPlots.costs(models)).hasMessageContaining("several shares");
    Table borrowing =
        study().costs(List.of(PAIR.get(1).dynamicQuota(0.5)), List.of(DAILY), Valuation.NOMINAL, 1);
    assertThatThrownBy(() -> study().models(borrowing)).hasMessageContaining("dynamic quota");
    assertThatThrownBy(() -> PowerStudy.of(CURVE, 30))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("0.3 for 30%");
  }
}

package dcflex.study.internal.controller;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.SharedData;
import dcflex.internal.store.Computation;
import dcflex.internal.store.Store;
import dcflex.model.Service;
import dcflex.operation.BaselineRule;
import dcflex.operation.NoForesight;
import dcflex.operation.TrackRecord;
import dcflex.plot.OperationPlots;
import dcflex.solver.Flexibility;
import dcflex.study.internal.controller.BackTests.Terms;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/** The shipped back-tests, which try each statement about the next period on later weeks. */
class BackTestsTest {
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final List<Flexibility> CATALOGUE =
      Stream.concat(
              Centres.of("open").all().stream(),
              Stream.of("sdsc-par96", "polaris", "venus-clamped").map(Traces::open))
          .map(Flexibility::of)
          .toList();

  @TempDir Path folder;

  private BackTests shipped(List<Flexibility> centres) {
    return new BackTests(new Store(folder, folder, true), 1, centres, SERVICE, each -> each);
  }

  @Test
  void everyRecordThatIsQuotedIsThatOfTheHeldOutTraces() {
    BackTests tests = shipped(CATALOGUE);
    Map.of(
            Terms.PAPER, TrackRecord.under(BaselineRule.PAPER),
            Terms.LEVEL, TrackRecord.under(BaselineRule.LEVEL),
            Terms.BEFORE, TrackRecord.under(BaselineRule.BEFORE),
            Terms.LIKE_DAYS, TrackRecord.under(BaselineRule.TEN_IN_TEN),
            Terms.CONTRACTS, TrackRecord.ofContracts())
        .forEach(
            (terms, quoted) -> {
              TrackRecord found = tests.record(terms, true);
              assertThat(quoted).usingRecursiveComparison().ignoringFields("kept").isEqualTo(found);
              assertThat(quoted.kept()).isCloseTo(found.kept(), within(1e-3));
            });
  }

  /** So few trials in range would come about under once in twenty times if 90% were true. */
  @Test
  void theRangeOfPayHoldsAboutNineTimesInTenOnEitherHalf() {
    for (boolean heldOut : List.of(true, false)) {
      TrackRecord record = shipped(CATALOGUE).record(Terms.CONTRACTS, heldOut);
      assertThat(record.trials()).isGreaterThan(15);
      assertThat(
              new BinomialDistribution(record.trials(), 0.9)
                  .cumulativeProbability(record.payInRange()))
          .isGreaterThan(0.05);
    }
  }

  @Test
  void theWholeCatalogueIsStoredAndPlots() {
    NoForesight results = NoForesight.of(CATALOGUE, SERVICE);
    Table record = results.trackRecord();
    assertThat(record.name()).endsWith("stored results.");
    assertThat(record.doubleColumn("trials").sum())
        .isEqualTo(results.backTest().stringColumn("held").isNotEqualTo("no offer").size());
    assertThat(OperationPlots.trackRecord(record).svg()).contains("held out");
  }

  /** Fails when the amount to sign changes and the stored results have not been rewritten. */
  @Test
  void theStoredTrialsAreWhatTheCodeComputes() {
    SharedData.require("traces");
    Store store = new Store(folder, folder, true);
    Computation<?> paper =
        shipped(List.of(Flexibility.of(Traces.open("gaia"))))
            .computations()
            .get(List.of(Terms.values()).indexOf(Terms.PAPER));
    assertThat(store.has(paper)).isTrue();
    Record again = paper.work().apply(1);
    assertThat(again).isEqualTo(store.get(paper, 1));
  }
}

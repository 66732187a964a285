package dcflex.study.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.trace.Traces;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the store makes of several rows for one problem, and of damaged ones. */
class StoreTest {
  private static final CostTask TASK =
      new CostTask(
          new Task(Flexibility.of(Traces.open("venus")), Service.CONGESTION_MANAGEMENT, 1, 0), 0.5);
  private static final Plan PLAN = new Plan(List.of(), List.of(TASK.maximum()), List.of(TASK));

  @TempDir Path folder;

  /** A store with one file for each ending, which replaces the last cells of the shipped row. */
  private SolverStore storeOf(String kind, String... endings) throws IOException {
    Path shipped = folder.resolve("shipped");
    new SolverStore(folder, true).export(shipped, PLAN);
    String text = Files.readString(shipped.resolve(kind + ".csv")).strip();
    for (int i = 0; i < endings.length; i++) {
      int cells = StringUtils.countMatches(endings[i], ',') + 1;
      Files.writeString(
          folder.resolve(kind + "-" + i + ".csv"),
          text.replaceFirst("(,[^,]*){" + cells + "}$", "," + endings[i]));
    }
    return new SolverStore(folder, false);
  }

  @Test
  void twoSearchesMergeIntoTheBestOfBothAndALongerLimitRefines() throws IOException {
    SolverStore store = storeOf("cost-v1", "2.0,0,1.5,5", "3.0,0,1.8,20");
    assertThat(store.find(TASK).orElseThrow().cost()).contains(new Cost(2, 0, 1.8));
    assertThat(
            new Sweep(store, 1, Effort.USUAL.limitedTo(Duration.ofSeconds(20)))
                .missing(PLAN)
                .costs())
        .isEmpty();
    assertThat(
            new Sweep(store, 1, Effort.USUAL.limitedTo(Duration.ofSeconds(21)))
                .missing(PLAN)
                .costs())
        .hasSize(1);
  }

  @Test
  void aBoundWithinToleranceOfACostClosesTheGap() throws IOException {
    assertThat(storeOf("cost-v1", "2.0,0,1.5,5", "3.0,0,2.0001,5").find(TASK).orElseThrow().cost())
        .contains(new Cost(2, 0, 2));
  }

  @Test
  void aBoundAboveAnotherSearchsCostIsAnError() throws IOException {
    SolverStore store = storeOf("cost-v1", "2.0,0,1.5,5", "3.0,0,2.5,5");
    assertThatThrownBy(() -> store.find(TASK))
        .hasMessageContainingAll("2.5", "cost-v1-0.csv", "cost-v1-1.csv", "--recompute");
  }

  @Test
  void aBoundAboveItsOwnCostIsAnError() throws IOException {
    SolverStore store = storeOf("cost-v1", "2.0,0,2.5,5");
    assertThatThrownBy(() -> store.find(TASK)).hasMessageContaining("exceeds");
  }

  private static Search search(double factor, double delay, double energy, double bound) {
    return new Search(factor, Optional.of(new Cost(delay, energy, bound)), Duration.ofSeconds(1));
  }

  @Test
  void aCostTakesTheBestScheduleAndBoundOfEveryTariff() {
    Task borrowing =
        new Task(TASK.maximum().settings().dynamicQuota(0.5), TASK.maximum().service(), 1, 0);
    SolverStore store = new SolverStore(folder, false);
    store.put(new CostTask(borrowing, 1), search(1, 2, 1, 2.5));
    store.put(new CostTask(borrowing, 1, 11), search(11, 11, 4, 12.5));
    Function<Double, Cost> at =
        factor ->
            new SolverStore(folder, false)
                .find(new CostTask(borrowing, 1, factor))
                .flatMap(Search::cost)
                .orElseThrow();
    assertThat(at.apply(0.5)).isEqualTo(new Cost(1, 1, 1.25));
    assertThat(at.apply(2.0)).isEqualTo(new Cost(4, 1, 3.5));
    assertThat(at.apply(22.0)).isEqualTo(new Cost(22, 4, 12.5));
    store.discard(Plan.ofCosts(List.of(new CostTask(borrowing, 1, 11))));
    assertThat(at.apply(22.0)).isEqualTo(new Cost(44, 1, 2.5));
  }

  @Test
  void maximaThatDisagreeAreAnErrorWhicheverFileComesLast() throws IOException {
    SolverStore store = storeOf("flexibility-v1", "0.5,clp", "0.6,clp");
    assertThatThrownBy(() -> store.find(TASK.maximum())).hasMessageContaining("[0.5, 0.6]");
  }

  @Test
  void aDamagedNumberIsReportedWithItsFile() throws IOException {
    SolverStore store = storeOf("flexibility-v1", "0.5x,clp");
    assertThatThrownBy(() -> store.find(TASK.maximum()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("0.5x", "flexibility-v1-0.csv");
  }
}

package dcflex.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.economics.Valuation;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.trace.Centres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class ClaimsTest {
  private static final Centres OPEN = Centres.of("open");
  private static final List<Flexibility> PAIR = OPEN.pair().stream().map(Flexibility::of).toList();
  private static final List<Flexibility> ALL = OPEN.all().stream().map(Flexibility::of).toList();
  private static final List<Service> SERVICES =
      List.of(Service.PRIMARY_RESPONSE, Service.CONGESTION_MANAGEMENT);

  @TempDir static Path folder;
  private static Study study;
  private static Table maps;
  private static Table costs;
  private static Table panel;

  @BeforeAll
  static void open() {
    study = new Study(new SolverStore(folder, true), 3);
    maps = study.heatMaps(PAIR, 0, 0.2);
    costs =
        study.costMaps(PAIR, new double[] {0.5}, Valuation.published(25), Valuation.published(50));
    panel = study.panel(ALL, SERVICES, Valuation.published(50), Valuation.published(75));
  }

  private static String cell(Table claims, String claim, String column) {
    Table found = claims.where(claims.stringColumn("claim").containsString(claim));
    assertThat(found.rowCount()).as(claim).isOne();
    return found.getString(0, column);
  }

  private static String text(Table table) {
    return table.write().toString("csv");
  }

  /** Three AI centres and three others, which offer these amounts. */
  private static Table sixCentres(double... flexibility) {
    Table both = study.panel(ALL, SERVICES.subList(1, 2), Valuation.published(50));
    Table six =
        both.where(both.stringColumn("kind").isEqualTo("AI"))
            .first(3)
            .append(both.where(both.stringColumn("kind").isEqualTo("GENERAL")).first(3));
    return six.replaceColumn(DoubleColumn.create("flexibility", flexibility));
  }

  @Test
  void aDifferenceOfMeansMustExceedItsNoise() {
    assertThat(
            Stream.of(
                    sixCentres(0.2, 0.4, 0.52, 0.2, 0.4, 0.49),
                    sixCentres(0.6, 0.61, 0.62, 0.4, 0.41, 0.42),
                    sixCentres(0.4, 0.41, 0.42, 0.6, 0.61, 0.62))
                .map(centres -> cell(Claims.comparison(centres), "give up more", "verdict")))
        .containsExactly("undecided", "holds", "differs");
  }

  @Test
  void undecidedIsNotNoDataAndSaysHowFarTheClaimHolds() {
    Table open = costs.copy();
    open.doubleColumn("bound").set(open.rowCount() - 1, 1e-3);
    assertThat(cell(Claims.costs(open), "at each of the", "verdict")).isEqualTo("undecided");
    assertThat(cell(Claims.costs(open), "at each of the", "ours"))
        .startsWith("true in 55 of 56 cases, undecided in 1");
    Table aiAlone = costs.where(costs.stringColumn("kind").isEqualTo("AI"));
    assertThat(cell(Claims.costs(aiAlone), "at each of the", "verdict")).isEqualTo("no data");
    assertThat(Claims.flexibility(maps.emptyCopy()).stringColumn("verdict").asSet())
        .containsExactly("no data");
  }

  @Test
  void sortingJoiningAndSavingATableChangeNoClaim() {
    Map<Table, UnaryOperator<Table>> claims =
        Map.of(
            maps,
            Claims::flexibility,
            costs,
            Claims::costs,
            panel,
            Claims::comparison,
            panel.copy(),
            Claims::correlations,
            study.flexibility(Figures.horizons(OPEN.pair()), Figures.HORIZON_SERVICES),
            Claims::horizons);
    claims.forEach(
        (table, judge) -> {
          StringColumn centres = table.stringColumn("centre").unique().setName("centre");
          Table notes = Table.create("", centres, StringColumn.create("note", centres.size()));
          Table twice = table.joinOn("centre").with(notes.copy().append(notes)).join();
          for (Table changed :
              List.of(table.sortAscendingOn("centre"), twice, Table.read().csv(text(table), ""))) {
            assertThat(text(judge.apply(changed))).isEqualTo(text(judge.apply(table)));
          }
        });
  }

  @Test
  void aValuationCountsByItsFactorsAndNotByItsLabel() {
    assertThat(
            Claims.comparison(study.panel(ALL, SERVICES, new Valuation("my P25", 3, 4)))
                .stringColumn("figure")
                .asSet())
        .containsExactly("5");
    Table renamed = study.costMaps(PAIR, new double[] {0.5}, new Valuation("theirs", 11.37, 24.49));
    assertThat(cell(Claims.costs(renamed), "50% less", "ours")).contains("of 28 cases");
    Table recomputed = study.costMaps(PAIR, new double[] {0.5}, Valuation.recomputed(50));
    assertThat(cell(Claims.costs(recomputed), "50% less", "ours"))
        .contains("of 28 cases", "recomputed P50");
  }

  @Test
  void mapsWithDynamicQuotaDoNotRefuteAClaimAboutMapsWithout() {
    Table mixed = maps.copy().append(study.heatMaps(List.of(PAIR.get(0).dynamicQuota(0.5)), 0));
    assertThat(cell(Claims.flexibility(mixed), "If no job may", "verdict")).isEqualTo("holds");
  }

  @Test
  void aTableWithOnlyTheReleasedColumnsGivesTheSameClaims() {
    Table oldPanel = panel.selectColumns(panel.columnNames().subList(0, 15).toArray(String[]::new));
    assertThat(text(Claims.comparison(oldPanel))).isEqualTo(text(Claims.comparison(panel)));
    Table oldMaps = maps.selectColumns(maps.columnNames().subList(0, 7).toArray(String[]::new));
    assertThat(cell(Claims.flexibility(oldMaps), "over an hour", "ours"))
        .startsWith(
            StringUtils.substringBefore(
                cell(Claims.flexibility(maps), "over an hour", "ours"), ", a difference"));
  }

  @Test
  void aClaimSaysWhatItsTableLacks() {
    Table lambda = study.costMaps(PAIR, new double[] {0.3}, Valuation.lambda(25));
    Table undelayed = study.heatMaps(PAIR, 0);
    for (Table claims :
        List.of(
            Claims.costs(lambda),
            Claims.lambda(lambda),
            Claims.lambda(costs),
            Claims.flexibility(undelayed),
            Claims.quota(undelayed, undelayed, costs),
            Claims.comparison(panel.where(panel.stringColumn("kind").isEqualTo("AI"))),
            Claims.correlations(panel.first(2)))) {
      assertThat(claims.stringColumn("verdict").asList()).contains("no data");
      assertThat(text(claims)).doesNotContain(" 0 of 0", "none", "NaN");
    }
    assertThat(cell(Claims.costs(lambda), "50% less", "ours"))
        .startsWith("the table lacks")
        .contains("Valuation.published(50)");
  }

  @Test
  void aQuickLookIsNotComparedWithALargerSampleAsIfOnTheSameJobs() {
    List<Flexibility> venus = PAIR.subList(0, 1);
    Table plain = study.heatMaps(venus, 0.2);
    Table borrowing = study.heatMaps(List.of(venus.get(0).dynamicQuota(0.5)), 0.2);
    borrowing.doubleColumn("standard error").fillWith(0.2);
    assertThat(cell(Claims.quota(plain, borrowing, costs), "raises", "verdict")).isEqualTo("holds");
    borrowing.doubleColumn("draws").fillWith(1);
    borrowing.replaceColumn(
        borrowing.stringColumn("source").map(source -> "quick look").setName("source"));
    Table claims = Claims.quota(plain, borrowing, costs);
    assertThat(cell(claims, "raises", "verdict")).isEqualTo("undecided");
    assertThat(cell(claims, "raises", "ours")).endsWith("from a quick look");
  }

  @Test
  void singleRowsAreRefused() {
    assertThatThrownBy(() -> Claims.flexibility(study.unaveraged().heatMaps(PAIR, 0)))
        .hasMessageContaining("unaveraged()");
  }

  @Test
  void theAbstractComesFirstAndEveryClaimIsASentence() {
    Table all = Claims.all(study, OPEN);
    Table first = Claims.ofAbstract(study, OPEN);
    assertThat(first.stringColumn("figure").asList()).hasSize(4).containsOnly("Abstract");
    assertThat(text(all.first(4))).isEqualTo(text(first));
    assertThat(all.stringColumn("claim").asList()).allMatch(claim -> claim.matches("[A-Z].*\\."));
  }

  @Test
  void theReadmeCountsTheVerdictsThatAreComputed() throws IOException {
    StringColumn verdicts = Claims.all(study, OPEN).stringColumn("verdict");
    assertThat(StringUtils.normalizeSpace(Files.readString(Path.of("README.md"))))
        .contains(
            "Of %d claims of the paper, [%d hold on our data, %d differ, %d are undecided, and %d lack data]"
                .formatted(
                    verdicts.size(),
                    verdicts.countOccurrences("holds"),
                    verdicts.countOccurrences("differs"),
                    verdicts.countOccurrences("undecided"),
                    verdicts.countOccurrences("no data")));
  }
}

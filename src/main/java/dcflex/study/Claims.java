package dcflex.study;

import static dcflex.internal.results.SettingColumn.DYNAMIC_QUOTA;
import static dcflex.internal.results.SettingColumn.GROUPS;
import static dcflex.internal.results.SettingColumn.HORIZON;
import static dcflex.internal.results.SettingColumn.MAX_DELAY;

import dcflex.economics.CloudOptions;
import dcflex.economics.Valuation;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Correlation;
import dcflex.internal.store.Store;
import dcflex.solver.Flexibility;
import dcflex.study.internal.claims.AbstractClaims;
import dcflex.study.internal.claims.Advantage;
import dcflex.study.internal.claims.Claim;
import dcflex.study.internal.claims.CostClaims;
import dcflex.study.internal.claims.FlexibilityClaims;
import dcflex.study.internal.claims.PanelClaims;
import dcflex.study.internal.claims.RowSelection;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Figures;
import dcflex.study.internal.sweep.Lineup;
import dcflex.study.internal.sweep.Means;
import dcflex.study.internal.sweep.Utilisation;
import dcflex.trace.Centres;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import tech.tablesaw.api.Table;

/**
 * The paper's claims beside our results, as tables of figure, claim, paper, ours and verdict. Each
 * verdict is "holds", "differs", "undecided" where an interval or an optimality gap allows both, or
 * "no data" where the table lacks the rows; "ours" then names them. A claim that rests on a quick
 * look says so. The methods take tables of {@link Study}, which may have been filtered, sorted or
 * joined. After a {@link Study#sweep}, a claim has a row for each value, unless it is about that
 * setting.
 */
public final class Claims {
  private static final String BRACKETS =
      " In square brackets: without the centres whose capacity is inferred.";

  private static final List<Valuation> MEDIAN = List.of(Valuation.published(50));

  private Claims() {}

  /** Every claim, at the authors' settings, with those of the abstract first. */
  public static Table all(Study study, Centres centres) {
    Averages means = study.averages();
    List<Flexibility> pair = centres.pair().stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing =
        pair.stream().map(centre -> centre.dynamicQuota(Figures.QUOTA)).toList();
    List<Result> panel = panel(means, centres);
    List<Result> maps = maps(means, pair);
    List<Valuation> published = Stream.of(25, 50, 75).map(Valuation::published).toList();
    List<Valuation> lambda = new ArrayList<>(Stream.of(25, 50, 75).map(Valuation::lambda).toList());
    lambda.add(Valuation.recomputed(50));
    Means horizons =
        means.maxima(Lineup.of(Figures.horizons(centres.pair())), Figures.HORIZON_SERVICES);
    Store store = means.sweep().store().shared();
    ToDoubleFunction<Workload> profile =
        jobs ->
            Correlation.pearson(Utilisation.in(store, jobs), Utilisation.in(store, jobs.exact()))
                .r();
    return Stream.of(
            ofAbstract(study, centres),
            judge(maps, FlexibilityClaims::heatMaps, "", MAX_DELAY, DYNAMIC_QUOTA),
            judge(costs(means, pair, published), CostClaims::maps, ""),
            factors(CloudOptions.shipped()),
            judge(costs(means, pair.subList(0, 1), lambda), CostClaims::lambda, ""),
            judge(panel, PanelClaims::comparison, ""),
            judge(panel, PanelClaims::correlations, ""),
            quota(maps, maps(means, borrowing), costs(means, borrowing, MEDIAN)),
            judge(horizons.results(), FlexibilityClaims::horizons, "", HORIZON),
            aggregation(
                centres.all().stream().map(Workload::of).mapToDouble(profile).toArray(),
                means
                    .maxima(Lineup.of(Figures.groupings(centres.pair())), Figures.PANEL_SERVICES)
                    .results()))
        .reduce(Table::append)
        .orElseThrow()
        .setName(Claim.table(List.of(), BRACKETS).name());
  }

  /**
   * The findings of the paper's abstract: more flexibility, half the cost, a profit, and scaling.
   * The last is checked by two small solves.
   */
  public static Table ofAbstract(Study study, Centres centres) {
    Averages means = study.averages();
    List<Result> costs = costs(means, List.of(Flexibility.of(centres.ai())), MEDIAN);
    return Claim.table(AbstractClaims.of(panel(means, centres), costs), "");
  }

  private static List<Result> panel(Averages means, Centres centres) {
    List<Flexibility> all = centres.all().stream().map(Flexibility::of).toList();
    return means.panel(Lineup.of(all), Figures.PANEL_SERVICES, MEDIAN).results();
  }

  private static List<Result> maps(Averages means, List<Flexibility> centres) {
    return means.heatMaps(Lineup.of(Figures.delayed(centres, Figures.DELAYS))).results();
  }

  private static List<Result> costs(
      Averages means, List<Flexibility> centres, List<Valuation> valuations) {
    return means.costMaps(Lineup.of(centres), Figures.SHARES, valuations).results();
  }

  /** Figure 1, from {@link Study#heatMaps} for a centre of each kind. */
  public static Table flexibility(Table heatMaps) {
    return judge(heatMapRows(heatMaps), FlexibilityClaims::heatMaps, "", MAX_DELAY, DYNAMIC_QUOTA);
  }

  /** Figure 2, from {@link Study#costMaps} at the published or the recomputed valuations. */
  public static Table costs(Table costMaps) {
    return judge(costRows(costMaps), CostClaims::maps, "");
  }

  /** Figure 3. */
  public static Table factors(CloudOptions options) {
    return Claim.table(CostClaims.factors(options), "");
  }

  /** Figure 4, from {@link Study#costMaps} at Lambda's valuations and the recomputed median. */
  public static Table lambda(Table costMaps) {
    return judge(costRows(costMaps), CostClaims::lambda, "");
  }

  /** Figures 5 and S1, from {@link Study#panel}. */
  public static Table comparison(Table panel) {
    return judge(panelRows(panel), PanelClaims::comparison, BRACKETS);
  }

  /** Figures 6 and S2, from {@link Study#panel}. */
  public static Table correlations(Table panel) {
    return judge(
        panelRows(panel, Schema.MEAN_UTILISATION, Schema.UTILISATION_SD),
        PanelClaims::correlations,
        BRACKETS);
  }

  /** Figure 7, from heat maps without and with dynamic quota, and cost maps with it. */
  public static Table quota(Table plain, Table borrowing, Table costMaps) {
    return quota(
        heatMapRows(plain), heatMapRows(borrowing), RowSelection.read(costMaps, Schema.COST));
  }

  private static Table quota(List<Result> plain, List<Result> borrowing, List<Result> costs) {
    return judge(borrowing, rows -> FlexibilityClaims.quota(plain, rows), "", MAX_DELAY)
        .append(judge(costs, rows -> List.of(CostClaims.quota(rows)), ""));
  }

  /** Figure 8, from {@link Study#flexibility} over several horizon lengths. */
  public static Table horizons(Table flexibility) {
    return judge(
        RowSelection.read(flexibility, Schema.CENTRE, Schema.HORIZON_DAYS, Schema.FLEXIBILITY),
        FlexibilityClaims::horizons,
        "",
        HORIZON);
  }

  /**
   * Figure S3, from {@link Study#aggregation}, and {@link Study#flexibility} with 100 groups and
   * with none.
   */
  public static Table aggregation(Table series, Table flexibility) {
    Tables.requireColumns(series, List.of(Schema.CENTRE, Schema.UTILISATION, Schema.EXACT));
    double[] profiles =
        Tables.groups(series, Schema.CENTRE.name()).stream()
            .mapToDouble(
                centre ->
                    Correlation.pearson(Schema.UTILISATION.in(centre), Schema.EXACT.in(centre)).r())
            .toArray();
    return aggregation(
        profiles, RowSelection.read(flexibility, Schema.CENTRE, Schema.GROUPS, Schema.FLEXIBILITY));
  }

  private static Table aggregation(double[] profiles, List<Result> maxima) {
    return Claim.table(List.of(FlexibilityClaims.groupedLoad(profiles)), "")
        .append(judge(maxima, rows -> List.of(FlexibilityClaims.groupedAnswer(rows)), "", GROUPS));
  }

  /**
   * Splits the AI centres' cost advantage into job patterns and cloud prices; takes {@link
   * Study#panel} at the nominal valuation.
   */
  public static Table advantage(Table nominalPanel) {
    return Advantage.table(
        RowSelection.readUnswept(nominalPanel, Set.of(), Schema.KIND, Schema.COST));
  }

  /**
   * Judges each variant of the centres by itself, apart from the settings that the claims compare.
   */
  private static Table judge(
      List<Result> rows,
      Function<List<Result>, List<Claim>> claims,
      String note,
      SettingColumn... compared) {
    return Claim.table(Claim.ofEachVariant(rows, Set.of(compared), claims), note);
  }

  private static List<Result> heatMapRows(Table table) {
    return RowSelection.read(table, Schema.CENTRE, Schema.MAX_DELAY, Schema.FLEXIBILITY);
  }

  private static List<Result> costRows(Table table) {
    return RowSelection.read(table, Schema.KIND, Schema.COST, Schema.BOUND);
  }

  private static List<Result> panelRows(Table table, ResultColumn... more) {
    return RowSelection.read(
        table, ArrayUtils.addAll(more, Schema.KIND, Schema.COST, Schema.FLEXIBILITY));
  }
}

package dcflex.study;

import dcflex.InputException;
import dcflex.economics.CloudOptions;
import dcflex.economics.Valuation;
import dcflex.internal.results.Tables;
import dcflex.solver.Flexibility;
import dcflex.study.internal.claims.Claim;
import dcflex.study.internal.claims.CostClaims;
import dcflex.study.internal.claims.FlexibilityClaims;
import dcflex.study.internal.claims.PanelClaims;
import dcflex.study.internal.store.Figures;
import dcflex.trace.Centres;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * The paper's claims beside our results, as tables of figure, claim, paper, ours and verdict. Each
 * method takes tables of {@link Study}; a claim whose rows they lack is "not testable".
 */
public final class Claims {
  private static final String BRACKETS =
      " In square brackets: without the centres whose capacity is inferred.";

  private Claims() {}

  /** Every claim, at the paper's settings. */
  public static Table all(Study study, Centres centres) {
    List<Flexibility> pair = centres.pair().stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing =
        pair.stream().map(centre -> centre.dynamicQuota(Figures.QUOTA)).toList();
    double[] shares = Figures.SHARES.stream().mapToDouble(Double::doubleValue).toArray();
    Table panel =
        study.panel(
            centres.all().stream().map(Flexibility::of).toList(),
            Figures.PANEL_SERVICES,
            Valuation.published(50));
    return Stream.of(
            flexibility(study.heatMaps(pair, 0, 0.1, 0.2, 0.5)),
            costs(
                study.costMaps(
                    pair,
                    shares,
                    Valuation.published(25),
                    Valuation.published(50),
                    Valuation.published(75))),
            factors(CloudOptions.shipped()),
            lambda(
                study.costMaps(
                    pair.subList(0, 1),
                    shares,
                    Valuation.lambda(50),
                    Valuation.lambda(75),
                    Valuation.recomputed(50))),
            comparison(panel),
            correlations(panel),
            quota(
                study.heatMaps(pair, 0, 0.2),
                study.heatMaps(borrowing, 0, 0.2),
                study.costMaps(borrowing, shares, Valuation.published(50))),
            horizons(study.flexibility(Figures.horizons(centres.pair()), Figures.HORIZON_SERVICES)),
            aggregation(
                study.aggregation(centres.pair()),
                study.flexibility(Figures.groupings(centres.pair()), Figures.PANEL_SERVICES)))
        .reduce(Table::append)
        .orElseThrow()
        .setName(Claim.table(List.of()).name() + BRACKETS);
  }

  /** Figure 1, from {@link Study#heatMaps} with the AI centre first. */
  public static Table flexibility(Table heatMaps) {
    return Claim.table(FlexibilityClaims.heatMaps(heatMaps));
  }

  /** Figure 2, from {@link Study#costMaps} at the published valuations. */
  public static Table costs(Table costMaps) {
    return Claim.table(CostClaims.maps(costMaps));
  }

  /** Figure 3. */
  public static Table factors(CloudOptions options) {
    return Claim.table(CostClaims.factors(options));
  }

  /** Figure 4, from {@link Study#costMaps} at Lambda's valuations and the recomputed median. */
  public static Table lambda(Table costMaps) {
    return Claim.table(CostClaims.lambda(costMaps));
  }

  /** Figures 5 and S1, from {@link Study#panel}. */
  public static Table comparison(Table panel) {
    return bracketed(PanelClaims.comparison(panel));
  }

  /** Figures 6 and S2, from {@link Study#panel}. */
  public static Table correlations(Table panel) {
    return bracketed(PanelClaims.correlations(panel));
  }

  /** Figure 7, from heat maps without and with dynamic quota, and cost maps with it. */
  public static Table quota(Table plain, Table borrowing, Table costMaps) {
    return Claim.table(FlexibilityClaims.quota(plain, borrowing))
        .append(Claim.table(CostClaims.quota(costMaps)));
  }

  /** Figure 8, from {@link Study#flexibility} over several horizon lengths. */
  public static Table horizons(Table flexibility) {
    return Claim.table(FlexibilityClaims.horizons(flexibility));
  }

  /**
   * Figure S3, from {@link Study#aggregation}, and {@link Study#flexibility} with 100 groups and
   * with none.
   */
  public static Table aggregation(Table series, Table flexibility) {
    return Claim.table(FlexibilityClaims.aggregation(series, flexibility));
  }

  /**
   * Splits the AI centres' cost advantage into job patterns and cloud prices; takes {@link
   * Study#panel} at the nominal valuation.
   */
  public static Table advantage(Table nominalPanel) {
    if (!Tables.names(nominalPanel, "valuation").equals(List.of(Valuation.NOMINAL.label()))) {
      throw new InputException(
          "The panel is at "
              + Tables.names(nominalPanel, "valuation")
              + ". Compute it at Valuation.NOMINAL alone.");
    }
    return PanelClaims.advantage(nominalPanel);
  }

  private static Table bracketed(List<Claim> claims) {
    Table table = Claim.table(claims);
    return table.setName(table.name() + BRACKETS);
  }
}

package dcflex.plot;

import dcflex.economics.CloudOptions;
import dcflex.internal.results.Schema;
import dcflex.plot.internal.charts.Curves;
import dcflex.plot.internal.charts.FactorBoxes;
import dcflex.plot.internal.charts.WholeFigures;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import dcflex.study.Profitability;
import dcflex.study.Study;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * Assembles each whole figure of the paper from the tables of a {@link Study}, with lettered panels
 * in the authors' arrangement. Nothing is computed here. Saved as CSV, a figure gives the table of
 * its main panels, which is the one whose name ends its caption.
 */
public final class PaperFigures {
  private static final int WIDTH = 1000;

  private PaperFigures() {}

  /** Two centres' {@link Study#utilisation} above their {@link Study#heatMaps}. */
  public static Chart figure1(Table utilisation, Table heatMaps) {
    Table load = Required.LOAD.copyOf(utilisation, Schema.KIND);
    Table maps = Required.MAPS.copyOf(heatMaps, Schema.KIND);
    return chart(style -> WholeFigures.figure1(load, maps, style)).from(load);
  }

  /** {@link Study#costMaps} for each valuation, above {@link Profitability#prices}. */
  public static Chart figure2(Table costMaps, Table prices) {
    Table costs = Required.COST_MAPS.copyOf(costMaps, Schema.KIND);
    Table markets = Required.PRICES.copyOf(prices);
    return chart(style -> WholeFigures.costsAndPrices(costs, markets, style)).from(markets);
  }

  /** The cost scaling factor and its parts, as box plots with their samples. */
  public static Chart figure3(CloudOptions options) {
    return chart(style -> FactorBoxes.of(options, style));
  }

  /** As {@link #figure2}, for the AI centre at Lambda Cloud's valuations. */
  public static Chart figure4(Table costMaps, Table prices) {
    return figure2(costMaps, prices);
  }

  /**
   * All centres' {@link Study#utilisation}, above the flexibility and cost in their {@link
   * Study#panel}.
   */
  public static Chart figure5(Table utilisation, Table panel) {
    Table load = Required.LOAD.copyOf(utilisation, Schema.KIND);
    Table centres = Required.PANEL.copyOf(panel);
    return chart(style -> WholeFigures.figure5(load, centres, style)).from(load);
  }

  /**
   * The correlations in a {@link Study#panel} for each service, then mean utilisation against its
   * spread.
   */
  public static Chart figure6(Table panel) {
    Table centres = Required.PANEL.copyOf(panel);
    return chart(style -> WholeFigures.correlations(centres, true, style));
  }

  /** {@link Study#heatMaps} above {@link Study#costMaps}, both with dynamic quota. */
  public static Chart figure7(Table heatMaps, Table costMaps) {
    Table maps = Required.MAPS.copyOf(heatMaps, Schema.KIND);
    Table costs = Required.COST_MAPS.copyOf(costMaps, Schema.KIND);
    return chart(style -> WholeFigures.figure7(maps, costs, style)).from(maps);
  }

  /** {@link Study#flexibility} against the length of the horizon, for each service. */
  public static Chart figure8(Table flexibility) {
    Table rows = Required.HORIZONS.copyOf(flexibility);
    return chart(style -> Curves.horizons(rows, true, style));
  }

  /** Flexibility against cost in a {@link Study#panel}, for each valuation and service. */
  public static Chart figureS1(Table panel) {
    Table centres = Required.PANEL.copyOf(panel);
    return chart(style -> WholeFigures.figureS1(centres, style));
  }

  /** The correlations in a {@link Study#panel}, for each valuation and service. */
  public static Chart figureS2(Table panel) {
    Table centres = Required.PANEL.copyOf(panel);
    return chart(style -> WholeFigures.correlations(centres, false, style));
  }

  /**
   * All centres' {@link Study#aggregation}, above panels that the paper does not have: {@link
   * Study#flexibility} against the number of groups a day.
   */
  public static Chart figureS3(Table aggregation, Table flexibility) {
    Table load = Required.LOAD.copyOf(aggregation, Schema.KIND, Schema.EXACT);
    Table answers = Required.GROUPS.copyOf(flexibility);
    return chart(style -> WholeFigures.figureS3(load, answers, style)).from(load);
  }

  private static Chart chart(Function<Style, Drawing> layout) {
    return new Chart(layout, Style.DEFAULT.withSize(WIDTH, 0), null);
  }
}

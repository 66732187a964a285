package dcflex.plot.internal.charts;

import dcflex.internal.results.Captions;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Collage;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * Arranges lettered panels as the paper's figures do, with AI centres left and general-purpose ones
 * right.
 */
public final class WholeFigures {
  private WholeFigures() {}

  public static Drawing figure1(Table load, Table maps, Style style) {
    Collage collage = addLoads(new Collage(style), load);
    return addMaps(collage, ServiceMaps.flexibilityMaps(aiFirst(maps), style), 2).drawing(maps, "");
  }

  /** Figures 2 and 4: a block of maps for each valuation and centre, then the markets' prices. */
  public static Drawing costsAndPrices(Table costs, Table prices, Style style) {
    HeatMaps maps = ServiceMaps.costMaps(byValuation(costs), style);
    List<Function<Style, Drawing>> parts = new ArrayList<>(maps.blocks(Names::lettered));
    String title = Names.lettered(parts.size(), "What three markets pay");
    parts.add(part -> Curves.prices(prices, 130, part.withTitle(title)));
    return new Collage(style).add(maps::key).addRows(2, parts).drawing(costs, "");
  }

  public static Drawing figure5(Table load, Table panel, Style style) {
    return Scatters.addFlexibilityAgainstCost(
            addLoads(new Collage(style), load),
            panel,
            (index, title) -> Names.lettered(2 + index, title))
        .drawing(panel, "");
  }

  /** Figure 6, or without its last panel Figure S2. */
  public static Drawing correlations(Table panel, boolean withSpread, Style style) {
    List<Function<Style, Drawing>> grids = new ArrayList<>();
    for (List<Result> centres : Scatters.panels(panel)) {
      String title = Names.lettered(grids.size(), Scatters.title(centres));
      grids.add(part -> Scatters.pairs(centres, part.withTitle(title)).drawing(panel, ""));
    }
    Collage collage =
        new Collage(style)
            .add(part -> Scatters.correlationKey(panel, withSpread, part))
            .addRows(2, grids);
    if (withSpread) {
      String title =
          Names.lettered(
              grids.size(),
              "The mean and the standard deviation (SD) of each centre's utilisation");
      collage.add(part -> Scatters.spread(panel, part.withTitle(title)));
    }
    return collage.drawing(panel, "Utilisation and flexibility are fractions of capacity.");
  }

  /** A colour range that the user sets is one of flexibility, so the costs keep their own. */
  public static Drawing figure7(Table maps, Table costs, Style style) {
    HeatMaps flexibility = ServiceMaps.flexibilityMaps(aiFirst(maps), style);
    Collage collage = addMaps(new Collage(style), flexibility, 0);
    HeatMaps priced =
        ServiceMaps.costMaps(byValuation(costs), Style.DEFAULT.with(Style::scale, style.scale()));
    addMaps(collage, priced, flexibility.blocks(Names::lettered).size());
    // Both captions begin with the centres, which the panels' headings name already.
    String caption = "Flexibility: " + withoutCentres(maps) + " Costs: " + withoutCentres(costs);
    return collage.drawing(costs.copy().setName(caption), "");
  }

  private static String withoutCentres(Table table) {
    String centres = Captions.centres(Tables.names(table, Schema.CENTRE.name())) + ": ";
    return Objects.toString(table.name(), "").replace(centres, "");
  }

  public static Drawing figureS1(Table panel, Style style) {
    return Scatters.addFlexibilityAgainstCost(new Collage(style), panel, Names::lettered)
        .drawing(panel, "");
  }

  public static Drawing figureS3(Table load, Table answers, Style style) {
    return addLoads(new Collage(style), load)
        .add(part -> Curves.groups(answers, 2, part))
        .drawing(answers, "Load of " + load.name() + " Flexibility of");
  }

  private static Collage addMaps(Collage collage, HeatMaps maps, int firstLetter) {
    return collage
        .add(maps::key)
        .addRows(2, maps.blocks((index, title) -> Names.lettered(firstLetter + index, title)));
  }

  /** Panels a and b: the centres of each kind in a column. */
  private static Collage addLoads(Collage collage, Table load) {
    List<List<Table>> columns =
        Tables.groups(aiFirst(load), Schema.KIND.name()).stream()
            .map(kind -> Tables.groups(kind, Schema.CENTRE.name()))
            .toList();
    int slots = columns.stream().mapToInt(List::size).max().orElseThrow();
    List<Function<Style, Drawing>> parts = new ArrayList<>();
    for (List<Table> centres : columns) {
      String title =
          Names.lettered(parts.size(), Names.of(Kind.valueOf(Schema.KIND.at(centres.get(0), 0))));
      parts.add(part -> Loads.column(centres, slots, part.withTitle(title)));
    }
    return collage.add(part -> Loads.key(load, part)).addRows(2, parts);
  }

  private static Table aiFirst(Table table) {
    Table ai = Tables.where(table, Schema.KIND.name(), Kind.AI.name());
    return ai.append(
        table.where(table.stringColumn(Schema.KIND.name()).isNotEqualTo(Kind.AI.name())));
  }

  private static Table byValuation(Table costs) {
    return Tables.groups(costs, Schema.VALUATION.name()).stream()
        .sorted(Comparator.comparingDouble(rows -> Schema.AI_FACTOR.at(rows, 0)))
        .map(WholeFigures::aiFirst)
        .reduce(Table::append)
        .orElseThrow();
  }
}

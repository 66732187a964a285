package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.Tables;
import dcflex.internal.results.Variants;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Style;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The columns that each kind of chart needs. */
record Required(List<ResultColumn> columns) {
  static final Required CENTRE = of(Schema.CENTRE);
  private static final Required GRID = CENTRE.and(Schema.HOURS, Schema.PER_YEAR);
  private static final Required PRICED = GRID.and(Schema.VALUATION, Schema.SHARE, Schema.COST);
  private static final Required SERVICES = CENTRE.and(Schema.SERVICE, Schema.FLEXIBILITY);
  static final Required MAPS = GRID.and(Schema.MAX_DELAY, Schema.FLEXIBILITY);
  static final Required COST_MAPS = PRICED.and(Schema.BOUND, Schema.GAP);
  static final Required PROFIT_MAPS = PRICED.and(Schema.MARKET, Schema.PAYS_FROM);
  static final Required PRICES = of(Schema.MARKET, Schema.PERCENTILE, Schema.PRICE);
  static final Required MODELS = CENTRE.and(Schema.POWER_MODEL, Schema.POWER_CURVE);
  static final Required LOAD = CENTRE.and(Schema.DAY, Schema.UTILISATION);
  static final Required HORIZONS = SERVICES.and(Schema.HORIZON_DAYS);
  static final Required GROUPS = SERVICES.and(Schema.GROUPS);
  static final Required PANEL =
      SERVICES
          .and(Schema.KIND, Schema.CAPACITY, Schema.VALUATION, Schema.COST)
          .and(Schema.MEAN_UTILISATION, Schema.UTILISATION_SD);

  static Required of(ResultColumn... columns) {
    return new Required(List.of(columns));
  }

  Required and(ResultColumn... more) {
    return new Required(Stream.concat(columns.stream(), Arrays.stream(more)).toList());
  }

  /** The chart that a layout makes of a {@link #copyOf copy} of the table. */
  Chart chart(Table table, BiFunction<Table, Style, Drawing> layout) {
    Table rows = copyOf(table);
    return new Chart(style -> layout.apply(rows, style));
  }

  /**
   * A copy of a table that has these columns and those named here. A chart is laid out again when
   * it is restyled, by when the user may have changed the table itself.
   */
  Table copyOf(@Nullable Table table, ResultColumn... more) {
    if (table == null) {
      throw new InputException(
          "The table is null, as it is when the cell that makes it was stopped or failed. Run that"
              + " cell again.");
    }
    Tables.require(table, and(more).columns);
    if (table.columnNames().contains("draw")) {
      throw new InputException(
          "The table has a row for each horizon and draw, but a chart shows means. Plot the table"
              + " of the study itself, without unaveraged().");
    }
    return Variants.named(table, axes());
  }

  /** The settings that the chart tells apart by itself. Heat maps name their delay and quota. */
  private Set<SettingColumn> axes() {
    return columns.contains(Schema.HOURS)
        ? Set.of(SettingColumn.MAX_DELAY, SettingColumn.DYNAMIC_QUOTA)
        : Stream.of(SettingColumn.values())
            .filter(each -> columns.contains(each.column()))
            .collect(Collectors.toSet());
  }
}

package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.results.ResultColumn;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The columns that each kind of chart needs. */
enum Required {
  MAPS(Schema.CENTRE, Schema.MAX_DELAY, Schema.HOURS, Schema.PER_YEAR, Schema.FLEXIBILITY),
  COST_MAPS(
      Schema.CENTRE,
      Schema.VALUATION,
      Schema.SHARE,
      Schema.HOURS,
      Schema.PER_YEAR,
      Schema.COST,
      Schema.BOUND,
      Schema.GAP),
  PROFIT_MAPS(
      Schema.CENTRE,
      Schema.VALUATION,
      Schema.SHARE,
      Schema.HOURS,
      Schema.PER_YEAR,
      Schema.COST,
      Schema.MARKET,
      Schema.PAYS_FROM),
  PRICES(Schema.MARKET, Schema.PERCENTILE, Schema.PRICE),
  LOAD(Schema.CENTRE, Schema.DAY, Schema.UTILISATION),
  PANEL(
      Schema.CENTRE,
      Schema.KIND,
      Schema.CAPACITY,
      Schema.SERVICE,
      Schema.VALUATION,
      Schema.FLEXIBILITY,
      Schema.COST,
      Schema.MEAN_UTILISATION,
      Schema.UTILISATION_SD),
  HORIZONS(Schema.CENTRE, Schema.SERVICE, Schema.HORIZON_DAYS, Schema.FLEXIBILITY),
  GROUPS(Schema.CENTRE, Schema.SERVICE, Schema.GROUPS, Schema.FLEXIBILITY);

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<ResultColumn> columns;

  Required(ResultColumn... columns) {
    this.columns = List.of(columns);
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
    Tables.require(table, Stream.concat(columns.stream(), Arrays.stream(more)).toList());
    if (table.columnNames().contains("draw")) {
      throw new InputException(
          "The table has a row for each horizon and draw, but a chart shows means. Plot the table"
              + " of the study itself, without unaveraged().");
    }
    return table.copy();
  }
}

package dcflex.economics;

import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** The market operators' own layouts. */
final class OperatorFiles {
  /** Until then the NEM settled by the half hour. */
  private static final Instant FIVE_MINUTE_SETTLEMENT = Instant.parse("2021-09-30T14:00:00Z");

  private static final String DFS_COST = "bids accepted total cost";
  private static final String DFS_COST_2023 = "dfs provider bids accepted total cost*";

  private OperatorFiles() {}

  /** AEMO's price and demand file, whose stamps end their intervals. */
  static void nem(TextFile file, Notation notation, PriceSeries series) {
    CsvTable.read(
        file,
        List.of("settlementdate", "rrp"),
        notation,
        row -> {
          Instant end = row.get("settlementdate").time(series.zone());
          series.add(
              List.of(end.minus(Duration.ofMinutes(end.isAfter(FIVE_MINUTE_SETTLEMENT) ? 5 : 30))),
              row.get("rrp"),
              1);
        });
  }

  /** SMARD's English export. */
  static void afrr(TextFile file, Notation notation, PriceSeries series) {
    String column = "activation price (+)*";
    CsvTable.read(
        file,
        List.of("date", "time of day", column),
        notation,
        row ->
            series.add(
                moment(row.get("date"), row.get("time of day")).times(series.zone()),
                row.get(column),
                1));
  }

  /** NESO's summary of either winter. The price is the accepted cost over the energy procured. */
  static void dfs(TextFile file, Notation notation, PriceSeries series) {

    CsvTable.read(
        file,
        List.of("*date", "from", "to", "dfs procured*"),
        notation,
        row -> {
          // NESO writes the day first, unless a spreadsheet has since turned the dates round.
          Cell date = row.get("*date").usually(Notation.Dates.DAY_FIRST);
          Instant from = moment(date, row.get("from")).time(series.zone());
          Instant to = moment(date, row.get("to")).time(series.zone());
          if (Math.floorMod(Duration.between(from, to).toMinutes(), 24 * 60) != 30) {
            throw row.get("to")
                .error(
                    "is not half an hour after "
                        + row.get("from").text()
                        + ". Give one row for each half hour.");
          }
          Cell cost = row.first(DFS_COST, DFS_COST_2023);
          series.add(List.of(from), cost, row.get("dfs procured*").number() / 2);
        });
  }

  private static Cell moment(Cell date, Cell time) {
    return date.withText(date.text().replaceFirst("[T ]00:00(:00)?$", "") + " " + time.text());
  }
}

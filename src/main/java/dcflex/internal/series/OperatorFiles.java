package dcflex.internal.series;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.series.RowTime.Occurrence;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the files of the catalogue's markets, whose column and interval are known beforehand. */
public final class OperatorFiles {
  /** Until then the NEM settled by the half hour. */
  private static final Instant FIVE_MINUTE_SETTLEMENT = Instant.parse("2021-09-30T14:00:00Z");

  private static final String DFS_COST = "bids accepted total cost";
  private static final String DFS_COST_2023 = "dfs provider bids accepted total cost*";

  private static final List<String> ERCOT_COLUMNS = List.of("Interval Start", "Location", "SPP");

  private final Notation notation;
  private final List<Interval> rows = new ArrayList<>();

  public OperatorFiles(Notation notation) {
    this.notation = notation;
  }

  /** Adds AEMO's price and demand file, whose stamps end their intervals. */
  public void nem(TextFile file) {
    CsvTable.read(
        file,
        List.of("settlementdate", "rrp"),
        notation,
        row -> {
          Instant end = row.get("settlementdate").time(notation.zone());
          int seconds = end.isAfter(FIVE_MINUTE_SETTLEMENT) ? 300 : 1800;
          add(end.getEpochSecond() - seconds, seconds, row.get("rrp"), 1);
        });
  }

  /** Adds SMARD's English export of aFRR, by the quarter of an hour. */
  public void afrr(TextFile file) {
    String column = "activation price (+)*";
    ClockChanges clock = new ClockChanges(notation.zone());
    CsvTable.read(
        file,
        List.of("date", "time of day", column),
        notation,
        row -> {
          List<Instant> meanings =
              moment(row.get("date"), row.get("time of day")).times(notation.zone());
          long start =
              clock.choose(
                  meanings.stream().map(Instant::getEpochSecond).toList(), Occurrence.UNMARKED);
          add(start, 900, row.get(column), 1);
        });
  }

  /**
   * Adds NESO's summary of either winter. The price is the accepted cost over the energy bought.
   */
  public void dfs(TextFile file) {
    CsvTable.read(
        file,
        List.of("*date", "from", "to", "dfs procured*"),
        notation,
        row -> {
          // NESO writes the day first, unless a spreadsheet has since turned the dates round.
          Cell date = row.get("*date").usually(Notation.Dates.DAY_FIRST);
          Instant from = moment(date, row.get("from")).time(notation.zone());
          Instant to = moment(date, row.get("to")).time(notation.zone());
          if (Math.floorMod(Duration.between(from, to).toMinutes(), 24 * 60) != 30) {
            throw row.get("to")
                .error(
                    "is not half an hour after "
                        + row.get("from").text()
                        + ". Give one row for each half hour.");
          }
          Cell cost = row.first(DFS_COST, DFS_COST_2023);
          add(from.getEpochSecond(), 1800, cost, row.get("dfs procured*").number() / 2);
        });
  }

  /**
   * Adds ERCOT's hub average. Every report reads these 2.4 million rows, so this takes three
   * columns straight from Parquet, where the general reader would turn all eight into text.
   */
  public void ercot(Path file) {
    String name = file.toString();
    try (ParquetReader<Object[], Object[], Integer> reader =
        ParquetReader.spliterator(file.toFile(), new Values(), OperatorFiles::place)) {
      reader.forEachRemaining(
          row -> {
            if ("HB_HUBAVG".equals(row[1])) {
              long start = (Long) row[0] / 1_000_000_000;
              // One year has single precision, and ERCOT settles to the cent.
              double price = Math.round(100 * ((Number) row[2]).doubleValue()) / 100.0;
              rows.add(new Interval(start, start + 900, price, name, 0));
            }
          });
    } catch (IOException e) {
      throw new InputException("Cannot read " + file + " (" + e + "). Delete it and try again.", e);
    }
  }

  /** The prices of all the files that were added. */
  public Intervals intervals(String market) {
    return Intervals.of(
        market,
        Measure.PRICE,
        rows,
        0,
        (first, second) -> "Keep one region, and one row for each time.");
  }

  /** Adds a sum of money that was paid for so many MWh. */
  private void add(long start, int seconds, Cell money, double mwh) {
    double price = money.isAbsent() || mwh == 0 ? Double.NaN : money.number() / mwh;
    rows.add(new Interval(start, start + seconds, price, money.file(), money.line()));
  }

  private static Cell moment(Cell date, Cell time) {
    return date.withText(date.text().replaceFirst("[T ]00:00(:00)?$", "") + " " + time.text());
  }

  /** A column's index in a row, or null, which tells the library to skip the column. */
  @SuppressWarnings("NullAway")
  private static Integer place(String[] path) {
    return ERCOT_COLUMNS.contains(path[0]) ? ERCOT_COLUMNS.indexOf(path[0]) : null;
  }

  private static final class Values implements Hydrator<Object[], Object[], Integer> {
    @Override
    public Object[] start() {
      return new Object[ERCOT_COLUMNS.size()];
    }

    @Override
    public Object[] add(Object[] row, Integer column, @Nullable Object value) {
      row[column] = value;
      return row;
    }

    @Override
    public Object[] finish(Object[] row) {
      return row;
    }
  }
}

package dcflex.economics;

import dcflex.internal.table.Cell;
import dcflex.internal.table.CsvTable;
import dcflex.internal.table.TextFile;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalQuery;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The market operators' own layouts. */
final class OperatorFiles {
  private static final ZoneId NEM_TIME = ZoneOffset.ofHours(10);

  /** Until then the NEM settled by the half hour. */
  private static final Instant FIVE_MINUTE_SETTLEMENT = Instant.parse("2021-09-30T14:00:00Z");

  private static final String DFS_COST = "bids accepted total cost";
  private static final String DFS_COST_2023 = "dfs provider bids accepted total cost*";

  private OperatorFiles() {}

  /** AEMO's price and demand file, whose stamps end their intervals. */
  static void nem(TextFile file, PriceSeries series) {
    CsvTable.read(
        file,
        List.of("settlementdate", "rrp"),
        row -> {
          Instant end = row.get("settlementdate").time(NEM_TIME);
          series.add(
              end.minus(Duration.ofMinutes(end.isAfter(FIVE_MINUTE_SETTLEMENT) ? 5 : 30)),
              row.get("rrp"),
              1);
        });
  }

  /** SMARD's English export. The hour that repeats in autumn comes twice, in order. */
  static void afrr(TextFile file, PriceSeries series) {
    String column = "activation price (+)*";
    Set<LocalDateTime> seen = new HashSet<>();
    CsvTable.read(
        file,
        List.of("date", "time of day", column),
        row -> {
          LocalDateTime local =
              parse(row.get("date"), "MMM d, uuuu", LocalDate::from)
                  .atTime(parse(row.get("time of day"), "h:mm a", LocalTime::from));
          ZonedDateTime time = local.atZone(ZoneId.of("Europe/Berlin"));
          Cell price = row.get(column);
          if (price.text().contains(",")
              && !price.text().matches("-?\\d{1,3}(,\\d{3})+(\\.\\d+)?")) {
            throw price.error("has a decimal comma. Use SMARD's English export, unchanged.");
          }
          Cell plain =
              new Cell(
                  price.file(), price.line(), price.column(), price.text().replace(",", ""), false);
          series.add(
              (seen.add(local) ? time : time.withLaterOffsetAtOverlap()).toInstant(), plain, 1);
        });
  }

  /** NESO's summary of either winter. The price is the accepted cost over the energy procured. */
  static void dfs(TextFile file, PriceSeries series) {
    CsvTable.read(
        file,
        List.of("*date", "from", "to", "dfs procured*"),
        row -> {
          LocalTime from = parse(row.get("from"), "H:mm[:ss]", LocalTime::from);
          LocalTime to = parse(row.get("to"), "H:mm[:ss]", LocalTime::from);
          if (!from.plusMinutes(30).equals(to)) {
            throw row.get("to")
                .error("is not half an hour after " + from + ". Give one row for each half hour.");
          }
          Cell date = row.get("*date");
          LocalDate day =
              parse(date, date.text().contains("/") ? "d/M/uuuu" : "uuuu-MM-dd", LocalDate::from);
          Cell cost = row.get(DFS_COST).isEmpty() ? row.get(DFS_COST_2023) : row.get(DFS_COST);
          series.add(
              day.atTime(from).atZone(ZoneId.of("Europe/London")).toInstant(),
              cost,
              row.get("dfs procured*").number() / 2);
        });
  }

  private static <T> T parse(Cell cell, String pattern, TemporalQuery<T> query) {
    try {
      return new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendPattern(pattern)
          .toFormatter(Locale.US)
          .withResolverStyle(ResolverStyle.STRICT)
          .parse(cell.text(), query);
    } catch (DateTimeParseException e) {
      throw cell.error(
          "is not of the operator's form, "
              + pattern.replace('u', 'y')
              + ". Use the file as it was published.");
    }
  }
}

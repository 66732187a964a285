package dcflex.cli;

import dcflex.Notation;
import dcflex.Notation.Dates;
import dcflex.Notation.Decimals;
import dcflex.Notation.TimeUnit;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the text, dates and numbers that a job log or a price file leaves ambiguous. */
final class NotationOptions {
  @Option(
      names = "--dates",
      paramLabel = "day-first|month-first",
      description = "Whether 01/02/2024 has the day or the month first (default: detected).")
  @Nullable Dates dates;

  @Option(
      names = "--decimals",
      paramLabel = "point|comma",
      description = "Whether the decimal mark is a point or a comma (default: detected).")
  @Nullable Decimals decimals;

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us|ns|spreadsheet",
      description =
          "The unit of times that are written as plain numbers: counted since 1970, or a"
              + " spreadsheet's days (default: detected).")
  @Nullable TimeUnit timeUnit;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of text files, such as Shift_JIS (default: Unicode, else Windows-1252).")
  @Nullable String encoding;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read from a workbook (default: the first that holds a table).")
  String sheet = "";

  Notation in(ZoneId zone) {
    Notation notation = Notation.in(zone).sheet(sheet);
    notation = encoding == null ? notation : notation.encoding(encoding);
    notation = dates == null ? notation : notation.with(dates);
    notation = decimals == null ? notation : notation.with(decimals);
    return timeUnit == null ? notation : notation.with(timeUnit);
  }
}

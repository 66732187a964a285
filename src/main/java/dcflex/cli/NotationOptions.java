package dcflex.cli;

import dcflex.Notation;
import dcflex.Notation.Dates;
import dcflex.Notation.Decimals;
import dcflex.Notation.TimeUnit;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How to read the dates and numbers that a job log or a price file leaves ambiguous. */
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

  Notation in(ZoneId zone) {
    Notation notation = Notation.in(zone);
    notation = dates == null ? notation : notation.with(dates);
    notation = decimals == null ? notation : notation.with(decimals);
    return timeUnit == null ? notation : notation.with(timeUnit);
  }
}

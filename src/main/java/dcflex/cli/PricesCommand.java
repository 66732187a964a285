package dcflex.cli;

import dcflex.Notation;
import dcflex.economics.PriceInspection;
import dcflex.economics.PriceReader;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "prices",
    description =
        "Show how price files are read, so that you can check them before `report --prices` uses"
            + " them.",
    sortOptions = false)
final class PricesCommand implements Runnable {
  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Files, folders or archives that make up one series; - for standard input.")
  List<Path> files;

  @Mixin PriceOptions options;

  @Option(names = "--timezone", paramLabel = "ZONE", description = "The same as --price-timezone.")
  @Nullable ZoneId zone;

  @Option(
      names = "--dates",
      paramLabel = "day-first|month-first",
      description = "Whether 01/02/2024 has the day or the month first (default: detected).")
  Notation.@Nullable Dates dates;

  @Option(
      names = "--decimals",
      paramLabel = "point|comma",
      description = "Whether the decimal mark is a point or a comma (default: detected).")
  Notation.@Nullable Decimals decimals;

  @Option(
      names = "--time-unit",
      paramLabel = "s|ms|us|ns|spreadsheet",
      description =
          "The unit of times that are written as plain numbers: counted since 1970, or a"
              + " spreadsheet's days (default: detected).")
  Notation.@Nullable TimeUnit timeUnit;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    Notation notation = Notation.in(ZoneOffset.UTC);
    notation = dates == null ? notation : notation.with(dates);
    notation = decimals == null ? notation : notation.with(decimals);
    PriceReader reader =
        options.reader(files, timeUnit == null ? notation : notation.with(timeUnit));
    PriceInspection facts =
        (zone == null || options.zone != null ? reader : reader.zone(zone)).inspect();
    spec.commandLine().getOut().println(json ? facts.json() : facts.toString());
  }
}

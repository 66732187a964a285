package dcflex.cli;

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

  @Mixin NotationOptions notation;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    PriceReader reader = options.reader(files, notation.in(ZoneOffset.UTC));
    PriceInspection facts =
        (zone == null || options.zone != null ? reader : reader.zone(zone)).inspect();
    spec.commandLine().getOut().println(json ? facts.json() : facts.toString());
  }
}

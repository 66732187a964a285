package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.grid.PowerGrid;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a grid's load, which years of it to use, and the threshold above it. */
final class GridOptions {
  static final String GRID =
      "A file of a grid's load over time, or grid/pjm, grid/ercot, grid/nyiso, grid/isone or"
          + " grid/tva.";

  private static final Pattern YEARS = Pattern.compile("(\\d{4})(?:-(\\d{4}))?");

  @Option(
      names = "--threshold-mw",
      paramLabel = "MW",
      description =
          "The most that the grid can serve, new load included (default: its record load of summer"
              + " or of winter).")
  @Nullable Double thresholdMw;

  @Option(
      names = "--years",
      paramLabel = "FROM-TO",
      description =
          "The years of the grid's load to use, such as 2022-2024 (default: all). The record loads"
              + " are still those of all years.")
  @Nullable String years;

  @Mixin SeriesFileOptions series;

  PowerGrid grid(String name, Notation notation) {
    boolean file = name.equals("-") || Files.exists(Path.of(name));
    PowerGrid grid = file ? PowerGrid.of(series.read(notation, name)) : PowerGrid.open(name);
    grid = thresholdMw == null ? grid : grid.thresholdMw(thresholdMw);
    if (years == null) {
      return grid;
    }
    Matcher range = YEARS.matcher(years);
    if (!range.matches()) {
      throw new InputException("--years is '" + years + "'. Write it like 2023 or 2022-2024.");
    }
    return grid.years(
        Integer.parseInt(range.group(1)),
        Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)));
  }
}

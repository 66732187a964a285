package dcflex.cli;

import dcflex.InputException;
import dcflex.economics.CatalogueMarket;
import dcflex.economics.Market;
import dcflex.grid.PowerGrid;
import dcflex.trace.Entry;
import dcflex.trace.Traces;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "data", description = "List and download the catalogue's traces, prices and grids.")
final class DataCommand {
  @Spec CommandSpec spec;

  @Command(description = "List the traces, markets and grids, with licence and credit.")
  void list() {
    PrintWriter out = spec.commandLine().getOut();
    for (Entry entry : entries()) {
      out.printf(
          "%-18s %s, %s%n",
          entry.name(), entry, entry.present() ? "on this machine" : "not downloaded");
      out.printf("%-18s licence: %s%n%-18s credit: %s%n", "", entry.licence(), "", entry.credit());
    }
    for (CatalogueMarket market : Market.catalogue()) {
      out.printf(
          "%-18s %s%n%-18s licence: %s%n",
          market.name().toLowerCase(Locale.ROOT),
          market.percentiles().basis(),
          "",
          market.licence());
    }
    for (String name : PowerGrid.names()) {
      PowerGrid grid = PowerGrid.open(name);
      out.printf(
          "%-18s the hourly load of %s, 2016 to 2024%n%-18s licence and credit: %s%n",
          name, grid, "", grid.credit().orElseThrow());
    }
    out.println("demo-ai and demo-general are synthetic, and need no download.");
  }

  @Command(description = "Download files into the cache and verify them.")
  void get(
      @Parameters(
              arity = "1..*",
              paramLabel = "NAME",
              description = "A trace, a market, a grid, or a whole panel: open or paper.")
          List<String> names) {
    List<String> failures = new ArrayList<>();
    for (String name : names) {
      Optional<CatalogueMarket> market =
          Market.catalogue().stream().filter(m -> m.name().equalsIgnoreCase(name)).findAny();
      if (market.isPresent()) {
        spec.commandLine().getOut().println(name + ": " + market.get().series());
        continue;
      }
      if (name.startsWith("grid/")) {
        spec.commandLine().getOut().println(name + ": " + PowerGrid.open(name).load());
        continue;
      }
      List<Entry> entries =
          entries().stream().filter(e -> e.name().equals(name) || e.panel().equals(name)).toList();
      if (entries.isEmpty()) {
        throw new InputException(
            "There is no download named '" + name + "'. See `dcflex data list`.");
      }
      entries.forEach(entry -> fetch(entry, failures));
    }
    if (!failures.isEmpty()) {
      throw new InputException(String.join("\n", failures));
    }
  }

  /** One file that cannot be had does not keep the others from being fetched. */
  private void fetch(Entry entry, List<String> failures) {
    try {
      spec.commandLine().getOut().println(entry.name() + ": " + entry.get());
    } catch (InputException e) {
      failures.add(Objects.toString(e.getMessage()));
    }
  }

  private static List<Entry> entries() {
    return Stream.concat(Traces.catalogue().stream(), Traces.originals().stream()).toList();
  }
}

package dcflex.cli;

import dcflex.InputException;
import dcflex.economics.Market;
import dcflex.trace.DataCentre;
import dcflex.trace.Entry;
import dcflex.trace.Traces;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "data", description = "List and download the catalogue's traces and prices.")
final class DataCommand {
  @Spec CommandSpec spec;

  @Command(description = "List the traces and markets, with licence and credit.")
  void list() {
    PrintWriter out = spec.commandLine().getOut();
    for (Entry entry : Traces.catalogue()) {
      DataCentre centre = Traces.open(entry.name());
      out.printf(
          Locale.ROOT,
          "%-14s %s: %s, %.0f %ss, %d days, %s%n",
          entry.name(),
          centre.label(),
          centre.kind().name().toLowerCase(Locale.ROOT),
          centre.capacity(),
          entry.resource(),
          centre.length().toDays(),
          entry.present() ? "on this machine" : "not downloaded");
      out.printf("%-14s licence: %s%n%-14s credit: %s%n", "", entry.licence(), "", entry.credit());
    }
    for (Market market : Market.values()) {
      out.printf(
          "%-14s %s%n%-14s licence: %s%n",
          market.name().toLowerCase(Locale.ROOT),
          market.percentiles().basis(),
          "",
          market.licence());
    }
    out.println("demo-ai and demo-general are synthetic, and always at hand.");
  }

  @Command(description = "Download files into the cache and verify them.")
  void get(
      @Parameters(
              arity = "1..*",
              paramLabel = "NAME",
              description = "A trace, a market, or `open` for the open panel.")
          List<String> names) {
    for (String name : names) {
      Optional<Market> market =
          Arrays.stream(Market.values()).filter(m -> m.name().equalsIgnoreCase(name)).findAny();
      if (market.isPresent()) {
        spec.commandLine().getOut().println(name + ": " + market.get().series());
        continue;
      }
      List<Entry> entries =
          Traces.catalogue().stream()
              .filter(e -> e.name().equals(name) || e.panel().equals(name))
              .toList();
      if (entries.isEmpty()) {
        throw new InputException(
            "There is no download named '" + name + "'. See `dcflex data list`.");
      }
      entries.forEach(
          entry -> spec.commandLine().getOut().println(entry.name() + ": " + entry.get()));
    }
  }
}

package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.grid.Limit;
import dcflex.grid.PowerGrid;
import dcflex.model.PowerModel;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.report.Report;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Write one page to decide from: what a data centre should offer the grid, what that pays"
            + " and costs, and how small a connection it can keep.",
    sortOptions = false)
final class ReportCommand implements Runnable {
  @Spec CommandSpec spec;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.html",
      description = "Where to write the page. Required.")
  String out = "";

  @Option(
      names = "--name",
      paramLabel = "TEXT",
      description = "What the page calls the centre. A file's name is never shown.")
  @Nullable String name;

  @Mixin TariffOptions prices;

  @Mixin CurveOptions caps;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "When the searches for costs and profits end, counted from the start. The controller and"
              + " the maxima come first and are never cut short, so a large trace can take longer"
              + " (default: the searches get 2.5s for each day of jobs and 50s at least, within"
              + " 4m).")
  @Nullable Duration timeLimit;

  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description =
          "Also back-test the prices in this file, folder or archive; see `dcflex prices`. Repeat"
              + " it for more files of one series.")
  List<Path> priceFiles = List.of();

  @Mixin PriceOptions priceOptions;

  @Option(
      names = "--above",
      paramLabel = "PERCENTILE",
      description =
          "In a back-test, the grid calls when the price is above this percentile (default: 99).")
  double percentile = 99;

  @Option(
      names = "--contract",
      paramLabel = "FILE",
      description =
          "Also find what this contract would pay; see `dcflex offer`. Repeat it for more.")
  List<Path> contracts = List.of();

  @Mixin ConnectionOptions site;

  @Mixin ModelOptions model;

  @Override
  public void run() {
    Tariff tariff = prices.ownTariff();
    PowerModel power = prices.power.model().withCurve(caps.curve());
    Flexibility settings = settings();
    Report report =
        Report.of(settings, tariff, power)
            .operation(
                operation -> operation.zone(model.trace.reading.zone).seed(model.scheduling.seed))
            .backTest(
                test ->
                    test.zone(model.trace.reading.zone)
                        .seed(model.scheduling.seed)
                        .above(percentile));
    report = timeLimit == null ? report : report.timeLimit(timeLimit);
    report = withLimit(report);
    for (Path contract : contracts) {
      report = report.contract(Contract.read(contract, model.trace.reading.notation()));
    }
    if (!priceFiles.isEmpty()) {
      report =
          report.prices(priceOptions.reader(priceFiles, model.trace.reading.notation()).read());
    } else if (priceOptions.describesAFile()) {
      throw new InputException(
          "An option describes a price file, but none is given. Add --prices FILE.");
    }
    spec.commandLine().getOut().printf("%s%nWritten to %s%n", report.save(out), out);
  }

  private Report withLimit(Report report) {
    Notation notation = model.trace.reading.notation();
    Optional<Limit> limit = site.limit(notation);
    if (limit.isEmpty()) {
      if (site.meanMw != null || site.batteryKw != null || site.batteryKwh != null) {
        throw new InputException(
            "--mean-mw and a battery describe a site under a limit. Add --limit-kw, --limit or"
                + " --grid, or use `dcflex connect`.");
      }
      return report;
    }
    boolean listed = site.gridName != null && PowerGrid.names().contains(site.gridName);
    return report.limit(
        limit.get(),
        listed ? limit.get().toString() : "",
        operation -> site.connection(operation, notation));
  }

  private Flexibility settings() {
    return model.flexibility(
        () -> {
          DataCentre centre = model.trace.centre(false);
          if (name == null && model.trace.named()) {
            return centre;
          }
          return centre.renamed(Objects.requireNonNullElse(name, "This data centre"));
        });
  }
}

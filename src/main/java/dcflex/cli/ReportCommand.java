package dcflex.cli;

import dcflex.InputException;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.report.Report;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    description =
        "Write one page on what a data centre can give up, what that costs, and what it would have"
            + " earned.",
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

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description =
          "The time for all cost and profit searches together (default: 1m for 20 days of jobs, and"
              + " 4m at most).")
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

  @Mixin ModelOptions model;

  @Override
  public void run() {
    Tariff tariff = prices.ownTariff();
    Flexibility settings = settings();
    Report report =
        Report.of(settings, tariff)
            .fixedPower(prices.facility(settings.workload().centre().capacity()).fixedPowerKw())
            .operation(
                operation -> operation.zone(model.trace.reading.zone).seed(model.scheduling.seed))
            .backTest(
                test ->
                    test.zone(model.trace.reading.zone)
                        .seed(model.scheduling.seed)
                        .above(percentile));
    report = timeLimit == null ? report : report.timeLimit(timeLimit);
    for (Path contract : contracts) {
      report = report.contract(Contract.read(contract));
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

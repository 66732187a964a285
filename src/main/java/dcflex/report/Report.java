package dcflex.report;

import dcflex.InputException;
import dcflex.economics.BackTest;
import dcflex.economics.CatalogueMarket;
import dcflex.economics.Earnings;
import dcflex.economics.Facility;
import dcflex.economics.Market;
import dcflex.economics.PriceSeries;
import dcflex.economics.SupplyCurve;
import dcflex.internal.RecordComponents;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.ResultRows;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.Contract;
import dcflex.operation.Operation;
import dcflex.solver.FirmFlexibility;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One page on a data centre that an operator can hand on. It names no job, user or file, and loads
 * nothing. Immutable.
 */
public final class Report {
  /** With no time limit set: the time for the whole, and of that for the searches. */
  private static final Duration LONGEST = Duration.ofMinutes(4);

  private static final double SEARCH_SECONDS_A_DAY = 2.5;
  private static final int LEAST_DAYS = 20;

  /** What the user chose; the time limit is empty unless it was set. */
  private record Choices(
      Facility facility,
      Optional<Duration> timeLimit,
      BackTest backTest,
      List<PriceSeries> ownPrices,
      Operation operation,
      List<Contract> contracts) {}

  private final Flexibility settings;
  private final Tariff tariff;
  private final Choices chosen;

  private Report(Flexibility settings, Tariff tariff, Choices chosen) {
    this.settings = settings;
    this.tariff = tariff;
    this.chosen = chosen;
  }

  /**
   * A report under the centre's label, with no fixed power. It takes about a minute for 20 days of
   * jobs, and four for a long window.
   */
  public static Report of(Flexibility settings, Tariff tariff) {
    Choices usual =
        new Choices(
            new Facility(settings.workload().centre().capacity(), tariff.powerKw(), 0),
            Optional.empty(),
            BackTest.of(settings, tariff),
            List.of(),
            Operation.of(settings).tariff(tariff),
            List.of());
    // A study's seed is an int, and every part must have the draw of its heat map.
    int seed = (int) settings.seed();
    return new Report(settings.seed(seed), tariff, usual);
  }

  /** Sets the kW that the centre draws whatever its load. */
  public Report fixedPower(double kilowatts) {
    return with(
        Choices::facility,
        RecordComponents.with(chosen.facility, Facility::fixedPowerKw, kilowatts));
  }

  /** Sets the time that the searches share. The maxima count toward it, but are never cut short. */
  public Report timeLimit(Duration limit) {
    return with(Choices::timeLimit, Optional.of(Deadline.requirePositive(limit)));
  }

  /** Changes the back-test's zone, seed or percentile. */
  public Report backTest(UnaryOperator<BackTest> change) {
    return with(Choices::backTest, change.apply(chosen.backTest));
  }

  /**
   * Adds a price series to the catalogue's markets. The page calls it "your prices" unless it was
   * {@link PriceSeries#named}, so that its file's name never shows.
   */
  public Report prices(PriceSeries series) {
    List<PriceSeries> all = new ArrayList<>(chosen.ownPrices);
    all.add(series.withoutFileName("your prices" + (all.isEmpty() ? "" : " " + (all.size() + 1))));
    return with(Choices::ownPrices, all);
  }

  /** Changes the settings of the controller that runs with no foresight, such as its zone. */
  public Report operation(UnaryOperator<Operation> change) {
    return with(Choices::operation, change.apply(chosen.operation));
  }

  /** Adds a contract to the examples. */
  public Report contract(Contract own) {
    return with(
        Choices::contracts, Stream.concat(chosen.contracts.stream(), Stream.of(own)).toList());
  }

  private <T> Report with(RecordComponents.Accessor<Choices, T> choice, T value) {
    return new Report(settings, tariff, RecordComponents.with(chosen, choice, value));
  }

  /**
   * Computes everything and writes the page, whole or not at all. Returns its opening sentences.
   */
  public String save(String file) {
    AtomicFile.requireWritable(Path.of(file));
    ProposalSections proposal =
        new ProposalSections(
            settings.workload().centre().label(), Proposal.of(chosen.operation, chosen.contracts));
    Findings found = compute();
    AtomicFile.write(Path.of(file), new PaperSections(found).html(proposal));
    return (proposal.opening() + " " + new PaperSummary(found).text()).strip();
  }

  private Findings compute() {
    Deadline deadline = Deadline.after(chosen.timeLimit.orElse(LONGEST));
    Service service = Findings.SERVICE;
    ResultRows maps = Study.withDraws(1).seed((int) settings.seed()).heatMapRows(settings);
    long began = System.nanoTime();
    double firm = FirmFlexibility.of(settings, service).normalized();
    boolean affordable =
        Findings.DRAWS * ((System.nanoTime() - began) / 1e9) < deadline.secondsLeft() / 4;
    OptionalDouble reliable =
        affordable
            ? OptionalDouble.of(
                FirmFlexibility.metIn(Findings.RELIABILITY, Findings.DRAWS, settings, service))
            : OptionalDouble.empty();
    long days = Math.max(LEAST_DAYS, settings.workload().centre().length().toDays());
    Deadline searches =
        chosen.timeLimit.isPresent()
            ? deadline
            : deadline.within(SEARCH_SECONDS_A_DAY * (double) days);
    SupplyCurve curve = SupplyCurve.of(settings, service, tariff, share(searches, 0.35));

    List<CatalogueMarket> lacking = new ArrayList<>();
    List<PriceSeries> series = new ArrayList<>(chosen.ownPrices);
    for (CatalogueMarket market : Market.catalogue()) {
      try {
        series.add(market.series().named(market.label()));
      } catch (InputException unavailable) {
        Progress.warn(
            market.label() + " falls back to its percentiles: " + unavailable.getMessage());
        lacking.add(market);
      }
    }
    return new Findings(
        settings,
        tariff,
        chosen.facility,
        maps,
        firm,
        reliable,
        curve,
        backTests(series, searches),
        lacking);
  }

  /**
   * Each series gets time by the square root of its weeks to search, since where they are few each
   * counts for more. What it leaves goes to the next.
   */
  private List<Earnings> backTests(List<PriceSeries> series, Deadline deadline) {
    double[] claims =
        series.stream().mapToInt(chosen.backTest::weeksToSearch).mapToDouble(Math::sqrt).toArray();
    List<Earnings> earnings = new ArrayList<>();
    for (int i = 0; i < claims.length; i++) {
      double weight = claims[i] / Math.max(1, Arrays.stream(claims, i, claims.length).sum());
      earnings.add(chosen.backTest.timeLimit(share(deadline, weight)).run(series.get(i)));
    }
    earnings.sort(Comparator.comparingDouble(Earnings::profit).reversed());
    return earnings;
  }

  private static Duration share(Deadline deadline, double share) {
    return Duration.ofMillis(Math.max(1000, Math.round(1000 * share * deadline.secondsLeft())));
  }
}

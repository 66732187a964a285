package dcflex.report;

import dcflex.InputException;
import dcflex.economics.BackTest;
import dcflex.economics.CatalogueMarket;
import dcflex.economics.Earnings;
import dcflex.economics.Market;
import dcflex.economics.PriceSeries;
import dcflex.economics.SupplyCurve;
import dcflex.grid.Limit;
import dcflex.internal.Provenance;
import dcflex.internal.RecordComponents;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.ResultRows;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.operation.Connection;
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
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * One page on a data centre that an operator can hand on. It names no job, user or file, and loads
 * nothing. Immutable.
 */
public final class Report {
  /** With no time limit set: when the searches end at the latest, and the time that they get. */
  private static final Duration LONGEST = Duration.ofMinutes(4);

  private static final double SEARCH_SECONDS_A_DAY = 2.5;
  private static final int LEAST_DAYS = 20;

  /** What the user chose; the time limit is empty unless it was set. */
  private record Choices(
      PowerModel power,
      Optional<Duration> timeLimit,
      BackTest backTest,
      List<PriceSeries> ownPrices,
      Operation operation,
      List<Contract> contracts,
      Optional<ConnectionSection.Question> limit) {}

  private final Flexibility settings;
  private final Tariff tariff;
  private final Choices chosen;

  private Report(Flexibility settings, Tariff tariff, Choices chosen) {
    this.settings = settings;
    this.tariff = tariff;
    this.chosen = chosen;
  }

  /**
   * A report under the centre's label. A busy resource draws the tariff's power, and nothing else
   * draws any. It takes about a minute for 20 days of jobs; see {@link #timeLimit}.
   */
  public static Report of(Flexibility settings, Tariff tariff) {
    Flexibility own = settings.powerCurve(withoutFileName(settings.powerCurve()));
    Choices usual =
        new Choices(
            tariff.power().withCurve(own.powerCurve()),
            Optional.empty(),
            BackTest.of(own, tariff),
            List.of(),
            Operation.of(own).tariff(tariff),
            List.of(),
            Optional.empty());
    // A study's seed is an int, and every part must have the draw of its heat map.
    int seed = (int) own.seed();
    return new Report(own.seed(seed), tariff, usual);
  }

  /**
   * A report whose kW rest on this power model, in place of the tariff's power. A model with no
   * caps keeps the settings' curve.
   */
  public static Report of(Flexibility settings, Tariff tariff, PowerModel power) {
    Flexibility capped =
        power.curve().caps().isEmpty() ? settings : settings.powerCurve(power.curve());
    Report report = of(capped, tariff.withPower(power));
    return report.power(power.withCurve(report.settings.powerCurve()));
  }

  private static PowerCurve withoutFileName(PowerCurve curve) {
    boolean shipped = PowerCurve.names().contains(curve.name());
    return shipped || curve.caps().isEmpty() ? curve : PowerCurve.of(curve.measured());
  }

  private Report power(PowerModel model) {
    return with(Choices::power, model).operation(operation -> operation.power(model));
  }

  /** Sets the kW that the centre draws whatever its load. */
  public Report fixedPower(double kilowatts) {
    return with(Choices::power, chosen.power.withFixedKw(kilowatts))
        .operation(operation -> operation.power(operation.power().withFixedKw(kilowatts)));
  }

  /**
   * Sets when the searches for costs and profits end, counted from the start; by default after four
   * minutes at the latest. The controller and the maxima come first and count toward it. They are
   * never cut short, and each search has a least time, so a large trace can take longer.
   */
  public Report timeLimit(Duration limit) {
    return with(Choices::timeLimit, Optional.of(Deadline.requirePositive(limit)));
  }

  /** Adds a section on how the centre, at its own size and with no battery, keeps a limit. */
  public Report limit(Limit limit) {
    return limit(limit, "", Connection::of);
  }

  /**
   * Adds a section on how a site keeps a limit.
   *
   * @param name what the page calls the limit, after "under"; if it is empty, words that name no
   *     file
   * @param site gives the centre another size or a battery, as in {@code centre ->
   *     Connection.of(centre).meanMw(100)}
   */
  public Report limit(Limit limit, String name, Function<Operation, Connection> site) {
    String unnamed =
        limit.constantKw().isPresent()
            ? limit.toString()
            : limit.isGridRoom() ? "the room that the grid's load leaves" : "your limit over time";
    return with(
        Choices::limit,
        Optional.of(new ConnectionSection.Question(limit, name.isEmpty() ? unnamed : name, site)));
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
    Deadline deadline = Deadline.after(chosen.timeLimit.orElse(LONGEST));
    ConnectionSection connection =
        ConnectionSection.of(
            chosen.operation, settings.workload().centre().capacity(), chosen.limit);
    Proposal proposal = Proposal.of(chosen.operation, chosen.contracts);
    ReportPage page = new ReportPage(proposal, connection, compute(deadline), provenance());
    AtomicFile.write(Path.of(file), page.html());
    return page.opening();
  }

  /** The settings of the controller and those of the paper's model are its two parts. */
  private Provenance provenance() {
    Provenance controller =
        chosen
            .operation
            .provenance()
            .with("part", "controller")
            .with("contracts", chosen.contracts)
            .with("limit", chosen.limit.map(ConnectionSection.Question::name).orElse(null));
    Provenance paper =
        settings
            .provenance()
            .with("part", "paper's model")
            .with(tariff)
            .with("time_limit", chosen.timeLimit.orElse(null));
    return Provenance.ofAll(
        Stream.of(
            controller.with("power", chosen.operation.power()), paper.with("power", chosen.power)));
  }

  private Findings compute(Deadline deadline) {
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
        chosen.power,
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

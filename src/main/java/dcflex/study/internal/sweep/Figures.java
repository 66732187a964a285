package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What each figure's notebook asks of the store, with its settings as they ship.
 *
 * @param pair the centres of the figures that compare two; the first is the AI centre
 * @param panel the centres of the figures that compare all
 */
public record Figures(List<DataCentre> pair, List<DataCentre> panel, int draws) {
  public static final List<String> NAMES =
      List.of("1", "2", "3", "4", "5", "6", "7", "8", "s1", "s2", "s3");

  public static final List<Service> PANEL_SERVICES =
      List.of(Service.PRIMARY_RESPONSE, Service.CONGESTION_MANAGEMENT);

  public static final Service SHORT_AND_RARE = Service.of(Duration.ofMinutes(15), 365);

  public static final List<Service> HORIZON_SERVICES =
      List.of(
          SHORT_AND_RARE,
          Service.PRIMARY_RESPONSE,
          Service.CONGESTION_MANAGEMENT,
          Service.of(Duration.ofHours(2), 2920));

  /** The authors' delay limits, and their shares of the maximum. */
  public static final List<Double> DELAYS = List.of(0.0, 0.1, 0.2);

  public static final List<Double> SHARES = List.of(0.3, 0.6, 1.0);

  /** The shares of the calculator, and of release 0.1's notebooks. */
  public static final List<Double> QUARTERS = List.of(0.25, 0.5, 0.75, 1.0);

  public static final double QUOTA = 0.5;

  /** The plan of one figure, or of "all". */
  public Plan plan(String figure) {
    List<Flexibility> two = pair.stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing = two.stream().map(centre -> centre.dynamicQuota(QUOTA)).toList();
    return switch (figure.toLowerCase(Locale.ROOT)) {
      case "all" ->
          NAMES.stream()
              .map(this::plan)
              .reduce(Plan.EMPTY, Plan::plus)
              .plus(others(two, borrowing));
      case "1" -> series(pair).plus(heatMaps(two, DELAYS));
      case "2" -> costMaps(two, SHARES, Valuation.NOMINAL);
      case "3" -> Plan.EMPTY;
      case "4" -> costMaps(two.subList(0, 1), SHARES, Valuation.NOMINAL);
      case "5", "6", "s1", "s2" -> wholePanel();
      case "7" ->
          heatMaps(borrowing, DELAYS)
              .plus(heatMaps(two, DELAYS))
              .plus(costMaps(borrowing, SHARES, Valuation.published(50)));
      case "8" -> maxima(horizons(pair).stream(), HORIZON_SERVICES);
      case "s3" -> aggregation();
      default ->
          throw new InputException(
              "There is no figure '" + figure + "'. Choose among " + NAMES + ", or all.");
    };
  }

  /** What the calculator, the workshop and release 0.1's notebooks ask for besides. */
  private Plan others(List<Flexibility> two, List<Flexibility> borrowing) {
    return heatMaps(two, List.of(0.5))
        .plus(costMaps(two, QUARTERS, Valuation.NOMINAL))
        .plus(costMaps(borrowing, QUARTERS, Valuation.NOMINAL));
  }

  /** One heat map of maxima for each centre and delay limit. */
  public Plan heatMaps(List<Flexibility> centres, List<Double> delays) {
    return maxima(delayed(centres, delays).stream(), Task.grid());
  }

  /** Each centre at each delay limit. */
  public static List<Flexibility> delayed(List<Flexibility> centres, List<Double> delays) {
    return centres.stream().flatMap(centre -> delays.stream().map(centre::maxDelay)).toList();
  }

  private static Plan costMaps(
      List<Flexibility> centres, List<Double> shares, Valuation valuation) {
    List<CostTask> costs = new ArrayList<>();
    for (Flexibility centre : centres) {
      double factor = valuation.factor(centre.workload().centre().kind());
      shares.forEach(share -> costs.addAll(CostTask.heatMap(centre, share, factor)));
    }
    return Plan.ofCosts(costs);
  }

  private Plan wholePanel() {
    List<Flexibility> all = panel.stream().map(Flexibility::of).toList();
    Plan maxima = maxima(all.stream(), PANEL_SERVICES);
    Stream<Task> firstDraws = maxima.tasks().filter(task -> task.draw() == 1);
    return series(panel)
        .plus(maxima)
        .plus(Plan.ofCosts(firstDraws.map(task -> new CostTask(task, 1)).toList()));
  }

  /** Figure 8's settings. A horizon longer than the window is left out. */
  public static List<Flexibility> horizons(List<DataCentre> centres) {
    return centres.stream()
        .flatMap(
            centre ->
                Stream.of(1, 2, 5, 10, 20)
                    .filter(days -> days <= Math.max(1, centre.length().toDays()))
                    .map(days -> Workload.of(centre).horizon(Duration.ofDays(days))))
        .map(Flexibility::of)
        .toList();
  }

  /** Figure S3's settings. */
  public static List<Flexibility> groupings(List<DataCentre> centres) {
    return centres.stream()
        .map(Workload::of)
        .flatMap(all -> Stream.of(all.groups(10), all.groups(30), all, all.exact()))
        .map(Flexibility::of)
        .toList();
  }

  private Plan aggregation() {
    List<Workload> exact = panel.stream().map(centre -> Workload.of(centre).exact()).toList();
    return series(panel)
        .plus(Plan.of(exact.stream().map(Utilisation::of).toList()))
        .plus(maxima(groupings(pair).stream(), PANEL_SERVICES));
  }

  private static Plan series(List<DataCentre> centres) {
    return Plan.of(centres.stream().map(Workload::of).map(Utilisation::of).toList());
  }

  private Plan maxima(Stream<Flexibility> settings, List<Service> services) {
    return Plan.ofMaxima(
        settings
            .flatMap(
                each ->
                    services.stream().flatMap(service -> Task.cell(each, service, draws).stream()))
            .toList());
  }
}

package dcflex.study.internal.store;

import dcflex.InputException;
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

  public static final List<Double> QUARTERS = List.of(0.25, 0.5, 0.75, 1.0);
  public static final double QUOTA = 0.5;

  /** The plan of one figure, or of "all". */
  public Plan plan(String figure) {
    List<Flexibility> two = pair.stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing = two.stream().map(centre -> centre.dynamicQuota(QUOTA)).toList();
    return switch (figure.toLowerCase(Locale.ROOT)) {
      case "all" -> NAMES.stream().map(this::plan).reduce(Plan.EMPTY, Plan::plus);
      case "1" -> series(pair).plus(heatMaps(two, List.of(0.0, 0.1, 0.2, 0.5)));
      case "2" -> costMaps(two);
      case "3" -> Plan.EMPTY;
      case "4" -> costMaps(two.subList(0, 1));
      case "5", "6", "s1", "s2" -> wholePanel();
      case "7" -> heatMaps(borrowing, List.of(0.0, 0.2)).plus(costMaps(borrowing));
      case "8" -> maxima(horizons(pair).stream(), HORIZON_SERVICES);
      case "s3" -> aggregation();
      default ->
          throw new InputException(
              "There is no figure '" + figure + "'. Choose among " + NAMES + ", or all.");
    };
  }

  /** One heat map of maxima for each centre and delay limit. */
  public Plan heatMaps(List<Flexibility> centres, List<Double> delays) {
    return maxima(
        centres.stream().flatMap(centre -> delays.stream().map(centre::maxDelay)), Task.grid());
  }

  private static Plan costMaps(List<Flexibility> centres) {
    return Plan.ofCosts(
        centres.stream()
            .flatMap(
                centre ->
                    QUARTERS.stream().flatMap(share -> CostTask.heatMap(centre, share, 1).stream()))
            .toList());
  }

  private Plan wholePanel() {
    List<Flexibility> all = panel.stream().map(Flexibility::of).toList();
    List<CostTask> costs = new ArrayList<>();
    for (Flexibility centre : all) {
      PANEL_SERVICES.forEach(
          service -> costs.addAll(CostTask.cell(centre, service, 1, Integer.MAX_VALUE)));
    }
    return series(panel).plus(maxima(all.stream(), PANEL_SERVICES)).plus(Plan.ofCosts(costs));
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
    List<Workload> exact = pair.stream().map(centre -> Workload.of(centre).exact()).toList();
    return series(pair)
        .plus(Plan.ofSeries(exact))
        .plus(maxima(groupings(pair).stream(), PANEL_SERVICES));
  }

  private static Plan series(List<DataCentre> centres) {
    return Plan.ofSeries(centres.stream().map(Workload::of).toList());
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

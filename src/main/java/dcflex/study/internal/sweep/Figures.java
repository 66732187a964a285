package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.RowProblems.Cell;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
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

  /** The plan of one figure, of the notebook "real-watts", or of "all". */
  public Plan plan(String figure) {
    List<Flexibility> two = pair.stream().map(Flexibility::of).toList();
    List<Flexibility> borrowing = two.stream().map(centre -> centre.dynamicQuota(QUOTA)).toList();
    return switch (figure.toLowerCase(Locale.ROOT)) {
      case "all" ->
          NAMES.stream()
              .map(this::plan)
              .reduce(Plan.EMPTY, Plan::plus)
              .plus(others(two, borrowing))
              .plus(plan("real-watts"));
      case "1" -> series(pair).plus(heatMaps(two, DELAYS));
      case "2" -> costMaps(two, SHARES, Valuation.NOMINAL);
      case "3" -> Plan.EMPTY;
      case "4" -> costMaps(two.subList(0, 1), SHARES, Valuation.NOMINAL);
      case "5", "6", "s1", "s2" -> wholePanel();
      case "7" ->
          heatMaps(borrowing, DELAYS)
              .plus(heatMaps(two, DELAYS))
              .plus(costMaps(borrowing, SHARES, Valuation.published(50)));
      case "8" -> plan(horizons(pair), HORIZON_SERVICES, RowProblems::ofMaxima);
      case "s3" -> aggregation();
      case "real-watts" -> CapComparison.plan(pair, panel);
      default ->
          throw new InputException(
              "There is no figure '"
                  + figure
                  + "'. Choose among "
                  + NAMES
                  + ", real-watts, or all.");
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
    return plan(delayed(centres, delays), Task.grid(), RowProblems::ofMaxima);
  }

  /** Each centre at each delay limit. */
  public static List<Flexibility> delayed(List<Flexibility> centres, List<Double> delays) {
    return centres.stream().flatMap(centre -> delays.stream().map(centre::maxDelay)).toList();
  }

  private Plan costMaps(List<Flexibility> centres, List<Double> shares, Valuation valuation) {
    Plan all = Plan.EMPTY;
    for (Flexibility centre : centres) {
      for (double share : shares) {
        all =
            all.plus(
                plan(
                    List.of(centre),
                    Task.grid(),
                    cell -> RowProblems.ofCosts(cell, share, valuation)));
      }
    }
    return all;
  }

  private Plan wholePanel() {
    List<Flexibility> all = panel.stream().map(Flexibility::of).toList();
    return series(panel)
        .plus(plan(all, PANEL_SERVICES, cell -> RowProblems.ofBoth(cell, Valuation.NOMINAL)));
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
        .plus(plan(groupings(pair), PANEL_SERVICES, RowProblems::ofMaxima));
  }

  private static Plan series(List<DataCentre> centres) {
    return Plan.of(centres.stream().map(Workload::of).map(Utilisation::of).toList());
  }

  /** The problems behind the rows that a study makes of these cells. */
  private Plan plan(
      List<Flexibility> settings, List<Service> services, Function<Cell, RowProblems> row) {
    return RowProblems.plan(Cell.all(Lineup.of(settings), services, 1, draws).map(row).toList());
  }
}

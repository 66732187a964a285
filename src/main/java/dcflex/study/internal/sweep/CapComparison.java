package dcflex.study.internal.sweep;

import dcflex.economics.Valuation;
import dcflex.internal.results.Result.Source;
import dcflex.model.PowerCurve;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.Target;
import dcflex.study.internal.sweep.RowProblems.Cell;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The problems by which centres are compared with and without power caps. Caps make a solve several
 * times slower, so both sides take only the first draw of the calls in the first two horizons.
 */
public final class CapComparison {
  /** The curve whose results ship. */
  private static final String CURVE = "a100-fine-tuning";

  /** The share of the maximum whose cost ships for every cell and centre. */
  private static final List<Double> MIDDLE_SHARE = List.of(0.6);

  /** The maps ship up to this frequency; more frequent calls take far longer to solve. */
  private static final int CALLS_A_DAY = 1;

  private CapComparison() {}

  /** Each centre without caps and then, if it is an AI centre, with them. CPUs have no curve. */
  public static List<Flexibility> sides(List<Flexibility> centres, PowerCurve curve) {
    return centres.stream()
        .flatMap(
            each ->
                Stream.of(PowerCurve.LINEAR, isAi(each) ? curve : PowerCurve.LINEAR)
                    .distinct()
                    .map(each::powerCurve))
        .toList();
  }

  /** For each of the settings, services and shares: the maximum, and the cost of that share. */
  public static Means costs(
      Sweep sweep,
      Lineup settings,
      List<Service> services,
      List<Double> shares,
      Valuation valuation) {
    // Refuses a share out of range before anything is solved.
    shares.forEach(Target::share);
    return means(sweep, rows(settings, services, shares, valuation));
  }

  /** The maxima alone. Unlike {@link #costs}, these keep the rows that have no flexibility. */
  public static Means maxima(Sweep sweep, Lineup settings, List<Service> services) {
    return means(
        sweep,
        rows(settings, services, MIDDLE_SHARE, Valuation.NOMINAL).stream()
            .map(row -> RowProblems.ofMaxima(row.cell()).select(row.maxima(), List.of()))
            .toList());
  }

  /** The services of the authors' grid with at most so many calls a day. */
  public static List<Service> grid(int callsADay) {
    return Task.grid().stream().filter(each -> each.frequency() <= 365.0 * callsADay).toList();
  }

  private static Means means(Sweep sweep, List<RowProblems> rows) {
    Plan computed = sweep.complete(RowProblems.plan(rows));
    Set<String> fresh = computed.problemKeys();
    return new Means(
        sweep.store(),
        rows.stream()
            .map(
                row ->
                    new Means.Row(
                        row, row, row.isAmong(fresh) ? Source.COMPUTED_NOW : Source.STORED))
            .toList(),
        computed.size());
  }

  /** What the notebook beyond/real-watts asks of the store. The pair's AI centre gets the maps. */
  static Plan plan(List<DataCentre> pair, List<DataCentre> panel) {
    List<Flexibility> mapped = aiSides(pair);
    List<Flexibility> all = aiSides(panel);
    return plan(mapped, grid(CALLS_A_DAY), MIDDLE_SHARE)
        .plus(plan(mapped, Figures.PANEL_SERVICES, Figures.SHARES))
        .plus(plan(all, Figures.PANEL_SERVICES, MIDDLE_SHARE))
        .plus(
            Plan.of(
                all.stream()
                    .map(side -> StoredPromise.of(side, Service.CONGESTION_MANAGEMENT))
                    .toList()));
  }

  private static Plan plan(List<Flexibility> sides, List<Service> services, List<Double> shares) {
    return RowProblems.plan(rows(Lineup.of(sides), services, shares, Valuation.NOMINAL));
  }

  private static List<RowProblems> rows(
      Lineup settings, List<Service> services, List<Double> shares, Valuation valuation) {
    return Cell.all(settings, services, 1, 1)
        .flatMap(cell -> shares.stream().map(share -> RowProblems.ofCosts(cell, share, valuation)))
        .map(row -> row.select(row.costs().stream().map(CostTask::maximum).toList(), row.costs()))
        .toList();
  }

  private static List<Flexibility> aiSides(List<DataCentre> centres) {
    return sides(
        centres.stream().map(Flexibility::of).filter(CapComparison::isAi).toList(),
        PowerCurve.named(CURVE));
  }

  private static boolean isAi(Flexibility settings) {
    return settings.workload().centre().kind() == Kind.AI;
  }
}

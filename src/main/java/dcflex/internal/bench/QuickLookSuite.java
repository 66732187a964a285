package dcflex.internal.bench;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Traces;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import tech.tablesaw.api.Table;

/** How far a quick look at the maps of Figures 1, 2 and 7 lies from the stored full result. */
final class QuickLookSuite implements Suite {
  private static final double DELAY = 0.2;

  /** This gives every job the same deadline as {@link #DELAY}, but has no stored full result. */
  private static final double UNSTORED_DELAY = DELAY + 1e-9;

  private static final double[] SHARES = {0.3, 0.6, 1};

  @Override
  public String name() {
    return "quick-look";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(
        List.of(
            "trace",
            "quota",
            "flexibility: mean error",
            "largest",
            "cost: median error",
            "90th percentile",
            "largest",
            "median gap"));
    // The first stage returns a full result where one is stored, and is cheap where none is.
    Study stored = Study.withDraws(3).stages().get(0);
    Study quick = Study.withDraws(3).quickLook(true).timeLimit(settings.limit());
    for (String trace : settings.traces()) {
      for (double quota : settings.quotas()) {
        Flexibility centre = Flexibility.of(Traces.open(trace)).dynamicQuota(quota);
        Table fullMaps = requireFull(stored.heatMaps(List.of(centre), DELAY), trace, quota);
        Table fullCosts = requireFull(costs(stored, centre.maxDelay(DELAY)), trace, quota);
        Table quickMaps = quick.heatMaps(List.of(centre), UNSTORED_DELAY);
        Table quickCosts = costs(quick, centre.maxDelay(UNSTORED_DELAY));
        DescriptiveStatistics flexibility =
            errors(quickMaps, fullMaps, Schema.FLEXIBILITY, (rough, full) -> rough - full);
        DescriptiveStatistics cost =
            errors(quickCosts, fullCosts, Schema.COST, (rough, full) -> rough / full - 1);
        table.row(
            List.of(
                trace,
                Words.of(quota),
                String.format(Locale.ROOT, "%.3f", flexibility.getMean()),
                String.format(Locale.ROOT, "%.3f", flexibility.getMax()),
                Words.percent(cost.getPercentile(50)),
                Words.percent(cost.getPercentile(90)),
                Words.percent(cost.getMax()),
                Words.percent(
                    new DescriptiveStatistics(Schema.GAP.in(quickCosts)).getPercentile(50))));
      }
    }
    return true;
  }

  private static Table costs(Study study, Flexibility centre) {
    return study.costMaps(List.of(centre), SHARES, Valuation.published(50));
  }

  private static Table requireFull(Table results, String trace, double quota) {
    if (results.stringColumn(Schema.SOURCE.name()).contains("quick look")) {
      throw new InputException(
          "No full result is stored for %s with the dynamic quota %s. Choose --traces among venus and theta, and --dynamic-quotas among 0 and 0.5."
              .formatted(trace, Words.of(quota)));
    }
    return results;
  }

  /** The size of the error in each cell that both tables have. */
  private static DescriptiveStatistics errors(
      Table rough, Table full, Quantity quantity, DoubleBinaryOperator error) {
    Map<List<Double>, Double> exact = cells(full, quantity);
    DescriptiveStatistics errors = new DescriptiveStatistics();
    cells(rough, quantity)
        .forEach(
            (cell, value) -> {
              Double other = exact.get(cell);
              if (other != null) {
                errors.addValue(Math.abs(error.applyAsDouble(value, other)));
              }
            });
    return errors;
  }

  private static Map<List<Double>, Double> cells(Table results, Quantity quantity) {
    List<double[]> places = new ArrayList<>();
    for (Quantity place : List.of(Schema.HOURS, Schema.PER_YEAR, Schema.SHARE)) {
      if (results.containsColumn(place.name())) {
        places.add(place.in(results));
      }
    }
    double[] values = quantity.in(results);
    Map<List<Double>, Double> cells = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      int row = i;
      cells.put(places.stream().map(place -> place[row]).toList(), values[row]);
    }
    return cells;
  }
}

package dcflex.cli.bench;

import dcflex.InputException;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultTable;
import dcflex.internal.results.Schema;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Traces;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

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
        List<Result> fullMaps = requireFull(maps(stored, centre, DELAY), trace, quota);
        List<Result> fullCosts = requireFull(costs(stored, centre, DELAY), trace, quota);
        List<Result> quickMaps = maps(quick, centre, UNSTORED_DELAY);
        List<Result> quickCosts = costs(quick, centre, UNSTORED_DELAY);
        DescriptiveStatistics flexibility =
            errors(
                quickMaps,
                fullMaps,
                (rough, full) -> rough.flexibility().value() - full.flexibility().value());
        DescriptiveStatistics cost =
            errors(
                quickCosts,
                fullCosts,
                (rough, full) -> rough.cost().value() / full.cost().value() - 1);
        double[] gaps = quickCosts.stream().mapToDouble(cell -> cell.cost().gap()).toArray();
        table.row(
            List.of(
                trace,
                Words.of(quota),
                String.format(Locale.ROOT, "%.3f", flexibility.getMean()),
                String.format(Locale.ROOT, "%.3f", flexibility.getMax()),
                Words.percent(cost.getPercentile(50)),
                Words.percent(cost.getPercentile(90)),
                Words.percent(cost.getMax()),
                Words.percent(new DescriptiveStatistics(gaps).getPercentile(50))));
      }
    }
    return true;
  }

  private static List<Result> maps(Study study, Flexibility centre, double delay) {
    return ResultTable.read(study.heatMaps(List.of(centre), delay), List.of(Schema.FLEXIBILITY));
  }

  private static List<Result> costs(Study study, Flexibility centre, double delay) {
    return ResultTable.read(
        study.costMaps(List.of(centre.maxDelay(delay)), SHARES, Valuation.published(50)),
        List.of(Schema.COST));
  }

  private static List<Result> requireFull(List<Result> results, String trace, double quota) {
    if (results.stream().anyMatch(cell -> cell.basis().quick())) {
      throw new InputException(
          "No full result is stored for %s with the dynamic quota %s. Choose --traces among venus and theta, and --dynamic-quotas among 0 and 0.5."
              .formatted(trace, Words.of(quota)));
    }
    return results;
  }

  /** The size of the error in each cell that both tables have. */
  private static DescriptiveStatistics errors(
      List<Result> rough, List<Result> full, ToDoubleBiFunction<Result, Result> error) {
    DescriptiveStatistics errors = new DescriptiveStatistics();
    for (Result cell : rough) {
      full.stream()
          .filter(other -> sameCell(cell, other))
          .forEach(other -> errors.addValue(Math.abs(error.applyAsDouble(cell, other))));
    }
    return errors;
  }

  /** A row with no cost has the share NaN, which {@code Double.compare} takes to equal itself. */
  private static boolean sameCell(Result one, Result other) {
    return one.call().sameAs(other.call())
        && Double.compare(one.cost().share(), other.cost().share()) == 0;
  }
}

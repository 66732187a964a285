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
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** How far a quick look at the maps of Figures 1, 2 and 7 lies from the stored full result. */
final class QuickLookSuite implements Suite {
  private static final double DELAY = 0.2;

  /** This gives every job the same deadline as {@link #DELAY}, but has no stored full result. */
  private static final double UNSTORED_DELAY = DELAY + 1e-9;

  private static final double[] SHARES = {0.3, 0.6, 1};

  /** A quick look beside the full result. */
  private record Cell(Result.Mean quick, double full) {
    double error() {
      return Math.abs(quick.value() - full);
    }

    double width() {
      return quick.high() - quick.low();
    }

    /** Allows for the decimals that are stored. */
    boolean isCovered() {
      return quick.low() - 1e-6 <= full && full <= quick.high() + 1e-6;
    }
  }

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
            "in its range",
            "median width",
            "cost: median error",
            "90th percentile",
            "largest",
            "in its range",
            "median width",
            "processor seconds for costs"));
    // The first stage returns a full result where one is stored, and is cheap where none is.
    Study stored = Study.withDraws(3).stages().get(0);
    Study quick = Study.withDraws(3).quickLook(true).timeLimit(settings.limit());
    for (String trace : settings.traces()) {
      for (double quota : settings.quotas()) {
        Flexibility centre = Flexibility.of(Traces.open(trace)).dynamicQuota(quota);
        List<Result> fullMaps = requireFull(maps(stored, centre, DELAY), trace, quota);
        List<Result> fullCosts = requireFull(costs(stored, centre, DELAY), trace, quota);
        List<Cell> maps = cells(maps(quick, centre, UNSTORED_DELAY), fullMaps, Result::flexibility);
        long began = processorNanos();
        List<Cell> costs =
            cells(costs(quick, centre, UNSTORED_DELAY), fullCosts, row -> row.cost().mean());
        double seconds = (double) (processorNanos() - began) / 1e9;
        DescriptiveStatistics errors = of(costs, cell -> cell.error() / cell.full);
        table.row(
            List.of(
                trace,
                Words.of(quota),
                String.format(Locale.ROOT, "%.3f", of(maps, Cell::error).getMean()),
                covered(maps),
                String.format(Locale.ROOT, "%.3f", of(maps, Cell::width).getPercentile(50)),
                Words.percent(errors.getPercentile(50)),
                Words.percent(errors.getPercentile(90)),
                Words.percent(errors.getMax()),
                covered(costs),
                Words.percent(of(costs, cell -> cell.width() / cell.full).getPercentile(50)),
                Words.of(Math.rint(seconds))));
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

  /** The cells that both tables have, without those that have no flexibility. */
  private static List<Cell> cells(
      List<Result> rough, List<Result> full, Function<Result, Result.Mean> mean) {
    List<Cell> cells = new ArrayList<>();
    for (Result cell : rough) {
      full.stream()
          .filter(other -> sameCell(cell, other) && mean.apply(other).value() > 0)
          .forEach(other -> cells.add(new Cell(mean.apply(cell), mean.apply(other).value())));
    }
    return cells;
  }

  private static DescriptiveStatistics of(List<Cell> cells, ToDoubleFunction<Cell> value) {
    return new DescriptiveStatistics(cells.stream().mapToDouble(value).toArray());
  }

  private static String covered(List<Cell> cells) {
    return Words.percent(of(cells, cell -> cell.isCovered() ? 1 : 0).getMean());
  }

  private static long processorNanos() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }

  /** A row with no cost has the share NaN, which {@code Double.compare} takes to equal itself. */
  private static boolean sameCell(Result one, Result other) {
    return one.call().sameAs(other.call())
        && Double.compare(one.cost().share(), other.cost().share()) == 0;
  }
}

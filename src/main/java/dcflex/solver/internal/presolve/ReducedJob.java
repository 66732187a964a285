package dcflex.solver.internal.presolve;

import dcflex.model.Run;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One movable job in a {@link Programme}. Its window is cut into cells, each with one rate: a step
 * that has a load row is a cell, and so is a whole stretch of steps that have none. That loses
 * nothing, because levelling the rate over such a stretch never adds to the preemption count. Steps
 * that the window ties together share a cell too.
 */
public final class ReducedJob {
  /** A rate this close to 0 or 1 is rounding error, and is rounded to it. */
  private static final double NOISE = 1e-9;

  /** The jobs of the horizon that this one represents, and the steps in which they may run. */
  public final JobWindow window;

  /** The job's size in the programme's units. */
  public final double size;

  /** The limit on the sum of slowdowns, the final stop included. */
  public final double slowdowns;

  /** The speed-up of dynamic quota, or 0. */
  public final double speedUp;

  /** The number of steps in each cell. */
  public final double[] steps;

  /** The cell of each load row in the window; those rows are consecutive from {@link #firstRow}. */
  public final int[] rowCell;

  public final int firstRow;

  /** The number of cells; the last {@link #late} are single steps whose use must be paid for. */
  public final int cells;

  public final int late;

  ReducedJob(JobWindow window, double size, double slowdowns, double speedUp, int[] rowOfStep) {
    this.window = window;
    this.size = size;
    this.speedUp = speedUp;
    this.late = window.lateCost().length;
    int first = window.job().release();
    double[] lengths = new double[window.end() - first];
    int[] withRow = new int[lengths.length];
    int cell = -1;
    int rows = 0;
    int lastRow = -1;
    for (int t = first; t < window.end(); t++) {
      boolean atRow = t > first && (rowOfStep[t] >= 0 || rowOfStep[t - 1] >= 0);
      if (t == first || t >= window.end() - late || (atRow && !window.tied().test(t))) {
        cell++;
      }
      lengths[cell]++;
      if (rowOfStep[t] >= 0) {
        withRow[rows++] = cell;
        lastRow = rowOfStep[t];
      }
    }
    this.cells = cell + 1;
    this.steps = Arrays.copyOf(lengths, cells);
    this.rowCell = Arrays.copyOf(withRow, rows);
    this.firstRow = lastRow + 1 - rows;
    // No schedule slows down by more than 1 a cell, so a higher limit can never bind.
    this.slowdowns = Math.min(slowdowns, cells + 1.0);
  }

  /** The mean in each cell of a value that is given for each step of the horizon. */
  public double[] means(IntToDoubleFunction ofStep) {
    double[] means = new double[cells];
    for (int c = 0, t = window.job().release(); c < cells; c++) {
      for (int k = 0; k < steps[c]; k++) {
        means[c] += ofStep.applyAsDouble(t++) / steps[c];
      }
    }
    return means;
  }

  /** The job's run, from a rate and a quota for each cell; {@code extra} may be empty. */
  public Run run(double[] rate, double[] extra) {
    int first = window.job().release();
    double[] x = new double[window.end() - first];
    double[] q = new double[extra.length == 0 ? 0 : x.length];
    int from = 0;
    for (int c = 0; c < cells; c++) {
      int to = from + (int) steps[c];
      double clean = rate[c] < NOISE ? 0 : rate[c] > 1 - NOISE ? 1 : rate[c];
      Arrays.fill(x, from, to, clean);
      if (extra.length > 0 && extra[c] >= NOISE) {
        Arrays.fill(q, from, to, Math.min(clean, extra[c]));
      }
      from = to;
    }
    return Run.of(first, x, q);
  }
}

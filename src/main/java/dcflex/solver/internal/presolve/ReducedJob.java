package dcflex.solver.internal.presolve;

import dcflex.model.Run;
import dcflex.solver.internal.Modes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * One movable job in a {@link Programme}. Its window is cut into cells, each with one rate: a step
 * that has a load row is a cell, and so is a whole stretch of steps that have none. That loses
 * nothing, because levelling the rate over such a stretch never adds to the preemption count. Steps
 * that the window ties together share a cell too.
 *
 * <p>Each cell also has a share for each of the other {@link Modes} that it allows. The shares of
 * all cells are numbered in one sequence, cell by cell.
 */
public final class ReducedJob {
  /** The jobs of the horizon that this one represents, and the steps in which they may run. */
  public final JobWindow window;

  /** The job's size in the programme's units. */
  public final double size;

  /** The limit on the sum of slowdowns, the final stop included. */
  public final double slowdowns;

  public final Modes modes;

  /** The number of steps in each cell. */
  public final double[] steps;

  /** The cell of each load row in the window; those rows are consecutive from {@link #firstRow}. */
  public final int[] rowCell;

  /**
   * What each row counts, as an index into a list of the resources held in each cell followed by
   * the power in each cell. Without caps the two are equal, and only the first half is used.
   */
  public final int[] rowLoad;

  public final int firstRow;

  /** The number of cells; the last {@link #late} are single steps whose use must be paid for. */
  public final int cells;

  public final int late;

  /** The number of shares, and for each cell its first share, with their end as a last entry. */
  public final int shares;

  public final int[] firstShare;

  /** For each share: its cell, its mode, and the work and the extra energy that it adds. */
  public final int[] shareCell;

  public final int[] shareMode;
  public final double[] shareWork;
  public final double[] shareEnergy;

  /** The shares' coefficients in the load rows, per unit of size, as a list of terms. */
  public final int[] termRow;

  public final int[] termShare;
  public final double[] termLoad;

  /**
   * Cuts a window into cells.
   *
   * @param firstRowOfStep each step's first load row, with the number of rows as a last entry
   * @param offer for each row, the offer that it delivers, or {@link Programme#NONE}
   */
  ReducedJob(
      JobWindow window,
      double size,
      double slowdowns,
      Modes modes,
      int firstRow,
      int[] firstRowOfStep,
      int[] offer) {
    this.window = window;
    this.size = size;
    this.modes = modes;
    late = window.lateCost().length;
    this.firstRow = firstRow;
    rowCell = new int[firstRowOfStep[window.end()] - firstRow];
    steps = cut(firstRowOfStep);
    cells = steps.length;
    // No schedule slows down by more than 1 a cell, so a higher limit can never bind.
    this.slowdowns = Math.min(slowdowns, cells + 1.0);

    rowLoad = rowCell.clone();
    boolean[] inCall = new boolean[cells];
    for (int r = 0; r < rowCell.length; r++) {
      if (offer[firstRow + r] != Programme.NONE && modes.hasCaps()) {
        inCall[rowCell[r]] = true;
        rowLoad[r] += cells;
      }
    }
    firstShare = new int[cells + 1];
    for (int c = 0; c < cells; c++) {
      firstShare[c + 1] = firstShare[c] + modes.count(inCall[c]) - Modes.OTHER;
    }
    shares = firstShare[cells];
    shareCell = new int[shares];
    shareMode = new int[shares];
    shareWork = new double[shares];
    shareEnergy = new double[shares];
    describeShares();

    int terms = 0;
    for (int r = 0; r < rowCell.length; r++) {
      terms += sharesIn(r);
    }
    termRow = new int[terms];
    termShare = new int[terms];
    termLoad = new double[terms];
    listTerms();
  }

  /** Fills in {@link #rowCell}, and returns the number of steps in each cell. */
  private double[] cut(int[] firstRowOfStep) {
    int first = window.job().release();
    double[] lengths = new double[window.steps()];
    int cell = -1;
    for (int t = first; t < window.end(); t++) {
      boolean atRow = t > first && firstRowOfStep[t + 1] > firstRowOfStep[t - 1];
      if (t == first || t >= window.end() - late || (atRow && !window.tied().test(t))) {
        cell++;
      }
      lengths[cell]++;
      for (int r = firstRowOfStep[t]; r < firstRowOfStep[t + 1]; r++) {
        rowCell[r - firstRow] = cell;
      }
    }
    return Arrays.copyOf(lengths, cell + 1);
  }

  private void describeShares() {
    for (int c = 0; c < cells; c++) {
      for (int i = firstShare[c], mode = Modes.OTHER; i < firstShare[c + 1]; i++, mode++) {
        shareCell[i] = c;
        shareMode[i] = mode;
        shareWork[i] = (modes.speed[mode] - 1) * steps[c];
        shareEnergy[i] = modes.extraEnergy(mode) * steps[c];
      }
    }
  }

  /**
   * The shares that count in a row. A cap holds as much as the full mode, so it counts in power
   * only.
   */
  private int sharesIn(int row) {
    return modes.count(countsPower(row)) - Modes.OTHER;
  }

  private void listTerms() {
    for (int r = 0, term = 0; r < rowCell.length; r++) {
      for (int k = 0; k < sharesIn(r); k++, term++) {
        termRow[term] = r;
        termShare[term] = firstShare[rowCell[r]] + k;
        termLoad[term] = (countsPower(r) ? modes.power : modes.held)[Modes.OTHER + k] - 1;
      }
    }
  }

  private boolean countsPower(int row) {
    return rowLoad[row] >= cells;
  }

  /** The length of the list that {@link #rowLoad} points into. */
  public int loads() {
    return modes.hasCaps() ? 2 * cells : cells;
  }

  /** A run's mean rate in each cell. */
  public double[] rates(Run run) {
    double[] means = new double[cells];
    for (int c = 0, t = window.job().release(); c < cells; t += (int) steps[c++]) {
      means[c] = mean(run::rate, t, c);
    }
    return means;
  }

  /** A run's mean value of each share. */
  public double[] shares(Run run) {
    double[] means = new double[shares];
    for (int c = 0, t = window.job().release(); c < cells; t += (int) steps[c++]) {
      for (int i = firstShare[c]; i < firstShare[c + 1]; i++) {
        int mode = shareMode[i];
        means[i] = mean(step -> modes.share(run, mode, step), t, c);
      }
    }
    return means;
  }

  private double mean(IntToDoubleFunction ofStep, int from, int cell) {
    double mean = 0;
    for (int k = 0; k < steps[cell]; k++) {
      mean += ofStep.applyAsDouble(from + k) / steps[cell];
    }
    return mean;
  }

  /** The job's run, from a rate for each cell and a value for each share. */
  public Run run(double[] rate, double[] share) {
    double[] rateOfStep = new double[window.steps()];
    double[][] sharesOfStep = modes.newShares(rateOfStep.length);
    for (int c = 0, from = 0; c < cells; from += (int) steps[c++]) {
      int to = from + (int) steps[c];
      Arrays.fill(rateOfStep, from, to, rate[c]);
      for (int i = firstShare[c]; i < firstShare[c + 1]; i++) {
        Arrays.fill(sharesOfStep[shareMode[i]], from, to, share[i]);
      }
    }
    return modes.run(window.job().release(), rateOfStep, sharesOfStep);
  }
}

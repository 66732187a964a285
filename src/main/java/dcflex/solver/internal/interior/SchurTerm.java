package dcflex.solver.internal.interior;

import dcflex.solver.internal.presolve.ReducedJob;
import java.util.Arrays;

/**
 * How one job's load in each row answers a price in another: its term in the Schur complement. For
 * rows i &lt;= k the entry is {@code left[i] x ratio[i] ... ratio[k - 1] x right[k]}, less two
 * terms of rank one, so the matrix is never formed.
 */
final class SchurTerm {
  /** A product of ratios below this is dropped, before it turns denormal. */
  private static final double NEGLIGIBLE = 1e-60;

  final int from;
  final int to;

  private final Block block;
  private final double[] left;
  private final double[] ratio;
  private final double[] right;

  /**
   * What the shares add between two rows of one cell: of the same kind, and of power and resources.
   */
  private final double[] own;

  private final double[] ownAcross;
  private final double[] viaWork;
  private final double[] viaSlow;

  private final double[] scratch;

  SchurTerm(Block block) {
    this.block = block;
    int[] rowCell = block.job.rowCell;
    int rows = rowCell.length;
    from = block.job.firstRow;
    to = from + rows;
    left = new double[rows];
    ratio = new double[rows];
    right = new double[rows];
    own = new double[rows];
    ownAcross = new double[rows];
    viaWork = new double[rows];
    viaSlow = new double[rows];
    scratch = new double[block.matrix.z];
  }

  /** Reads the block's current factor. */
  void update() {
    Chain chain = block.matrix.chain;
    int[] rowCell = block.job.rowCell;
    double size = block.job.size;
    Arrays.fill(viaWork, 0);
    Arrays.fill(viaSlow, 0);
    block.addLoad(block.workResponse, size / Math.sqrt(block.workPivot), viaWork, 0);
    block.addLoad(block.slowResponse, size / Math.sqrt(block.slowPivot), viaSlow, 0);
    if (block.job.shares == 0) {
      Arrays.fill(left, size);
    } else {
      eliminateShares();
    }
    chain.inverseDiagonal(scratch);
    for (int r = 0; r < rowCell.length; r++) {
      right[r] = left[r] * scratch[rowCell[r]];
      double product = 1;
      for (int c = rowCell[r]; c < (r + 1 < rowCell.length ? rowCell[r + 1] : 0); c++) {
        product = decay(product, chain.ratio[c]);
      }
      ratio[r] = product;
    }
  }

  /** Takes each row's coefficients through the elimination of its cell's shares. */
  private void eliminateShares() {
    ReducedJob job = block.job;
    JobMatrix matrix = block.matrix;
    for (int r = 0; r < left.length; r++) {
      int c = job.rowCell[r];
      double[] counted = job.rowLoad[r] == c ? job.modes.held : job.modes.power;
      double[] other = job.rowLoad[r] == c ? job.modes.power : job.modes.held;
      double follows = 1;
      double otherFollows = 1;
      double same = 0;
      double across = 0;
      for (int i = job.firstShare[c]; i < job.firstShare[c + 1]; i++) {
        double rest = counted[job.shareMode[i]] - follows;
        double otherRest = other[job.shareMode[i]] - otherFollows;
        same += matrix.qOwn[i] * rest * rest;
        across += matrix.qOwn[i] * rest * otherRest;
        follows += matrix.qFollow[i] * rest;
        otherFollows += matrix.qFollow[i] * otherRest;
      }
      left[r] = job.size * follows;
      own[r] = job.size * job.size * same;
      ownAcross[r] = job.size * job.size * across;
    }
  }

  /**
   * Adds this term to the matrix's rows {@code first} to {@code last - 1}. To the right of them it
   * has rank three, which makes one vector loop a row.
   *
   * @param space three arrays as long as a row
   */
  void addTo(double[][] matrix, int first, int last, double[][] space) {
    int top = Math.max(first, from) - from;
    int bottom = Math.min(last, to) - from;
    int rows = to - from;
    double[] far = space[0];
    double product = 1;
    for (int k = bottom; k < rows; k++) {
      far[from + k] = product * right[k];
      product = decay(product, ratio[k]);
    }
    System.arraycopy(viaWork, bottom, space[1], from + bottom, rows - bottom);
    System.arraycopy(viaSlow, bottom, space[2], from + bottom, rows - bottom);
    for (int i = top; i < bottom; i++) {
      double[] row = matrix[from + i];
      double reach = addNear(row, i, bottom);
      Vectors.add3(
          row, reach, far, -viaWork[i], space[1], -viaSlow[i], space[2], from + bottom, to);
    }
  }

  /**
   * Adds row i's entries up to column {@code bottom}; returns its factor for the columns beyond.
   */
  private double addNear(double[] row, int i, int bottom) {
    double reach = left[i];
    double work = viaWork[i];
    double slow = viaSlow[i];
    int[] rowCell = block.job.rowCell;
    for (int k = i; own[i] != 0 && k < rowCell.length && rowCell[k] == rowCell[i]; k++) {
      row[from + k] += block.job.rowLoad[k] == block.job.rowLoad[i] ? own[i] : ownAcross[i];
    }
    for (int k = i; k < bottom; k++) {
      row[from + k] += reach * right[k] - work * viaWork[k] - slow * viaSlow[k];
      reach = decay(reach, ratio[k]);
    }
    return reach;
  }

  private static double decay(double product, double ratio) {
    return product < NEGLIGIBLE ? 0 : product * ratio;
  }
}

package dcflex.solver.internal.interior;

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
  private final double[] own;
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
    viaWork = new double[rows];
    viaSlow = new double[rows];
    scratch = new double[block.matrix.z];
  }

  /** Reads the block's current factor. */
  void update() {
    JobMatrix matrix = block.matrix;
    Chain chain = matrix.chain;
    int[] rowCell = block.job.rowCell;
    double size = block.job.size;
    double workScale = 1 / Math.sqrt(block.workPivot);
    double slowScale = 1 / Math.sqrt(block.slowPivot);
    for (int r = 0; r < rowCell.length; r++) {
      int c = rowCell[r];
      left[r] = matrix.quota ? size * (1 + matrix.qFollow[c]) : size;
      own[r] = matrix.quota ? size * size * matrix.qOwn[c] : 0;
      viaWork[r] = block.load(block.workResponse, c) * workScale;
      viaSlow[r] = block.load(block.slowResponse, c) * slowScale;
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
      row[from + k] += own[i];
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

package dcflex.solver.internal.interior;

import dcflex.solver.internal.presolve.ReducedJob;

/**
 * The inequalities of one job that stay within a cell or join two neighbours, as a matrix G, and
 * the factor of {@code G' W G}.
 *
 * <pre>
 * variables     x (cells), z (cells), q (the shares of other modes)
 * inequalities  x - the cell's q &gt;= 0      from 0
 *               1 - x &gt;= 0                 from top
 *               z &gt;= 0                     from zFloor
 *               z - x + next x &gt;= 0        from zDrop
 *               q &gt;= 0                     from qFloor
 * </pre>
 */
final class JobMatrix {
  final int cells;
  private final int[] shareCell;

  /** Where each kind of variable begins, and how many there are in all. */
  final int z;

  final int q;
  final int variables;

  /** Where each kind of inequality begins, and how many there are in all. */
  final int top;

  final int inequalities;
  private final int zFloor;
  private final int zDrop;
  private final int qFloor;

  final Chain chain;

  /**
   * An eliminated variable is {@code own x its right-hand side + follow x its x terms}. A cell's q
   * are eliminated one after another, and the x term of each is x less the q that come after it.
   */
  final double[] qOwn;

  final double[] qFollow;
  private final double[] zOwn;
  private final double[] zFollow;

  JobMatrix(ReducedJob job) {
    cells = job.cells;
    shareCell = job.shareCell;
    z = cells;
    q = z + cells;
    variables = q + job.shares;
    top = cells;
    zFloor = 2 * cells;
    zDrop = 3 * cells;
    qFloor = 4 * cells;
    inequalities = qFloor + job.shares;
    chain = new Chain(cells);
    zOwn = new double[cells];
    zFollow = new double[cells];
    qOwn = new double[job.shares];
    qFollow = new double[job.shares];
  }

  /** {@code out = G v + one x the constant terms}. */
  void multiply(double[] v, double one, double[] out) {
    double next = 0;
    for (int c = cells - 1; c >= 0; c--) {
      double x = v[c];
      out[c] = x;
      out[top + c] = one - x;
      out[zFloor + c] = v[z + c];
      out[zDrop + c] = v[z + c] - (x - next);
      next = x;
    }
    for (int i = 0; i < qOwn.length; i++) {
      out[shareCell[i]] -= v[q + i];
      out[qFloor + i] = v[q + i];
    }
  }

  /** {@code out = base + G' p}. */
  void addTransposed(double[] base, double[] p, double[] out) {
    double before = 0;
    for (int c = 0; c < cells; c++) {
      double drop = p[zDrop + c];
      out[c] = base[c] + p[c] - p[top + c] - drop + before;
      out[z + c] = base[z + c] + p[zFloor + c] + drop;
      before = drop;
    }
    for (int i = 0; i < qOwn.length; i++) {
      out[q + i] = base[q + i] + p[qFloor + i] - p[shareCell[i]];
    }
  }

  /** The constant terms, weighted by prices. */
  double constants(double[] price) {
    double sum = 0;
    for (int c = 0; c < cells; c++) {
      sum += price[top + c];
    }
    return sum;
  }

  void factor(double[] weight) {
    double[] ground = chain.ground;
    for (int c = 0; c < cells; c++) {
      zOwn[c] = 1 / (weight[zFloor + c] + weight[zDrop + c]);
      zFollow[c] = weight[zDrop + c] * zOwn[c];
      chain.link[c] = weight[zFloor + c] * zFollow[c];
      ground[c] = weight[c];
    }
    for (int i = 0; i < qOwn.length; i++) {
      int c = shareCell[i];
      qOwn[i] = 1 / (weight[qFloor + i] + ground[c]);
      qFollow[i] = ground[c] * qOwn[i];
      ground[c] = weight[qFloor + i] * qFollow[i];
    }
    for (int c = 0; c < cells; c++) {
      ground[c] += weight[top + c];
    }
    // After its window a job's rate is 0, so the last link leads to ground.
    ground[cells - 1] += chain.link[cells - 1];
    chain.link[cells - 1] = 0;
    chain.factor();
  }

  /** Overwrites {@code v} with the solution of {@code G' W G d = v}. */
  void solve(double[] v) {
    double before = 0;
    for (int c = 0; c < cells; c++) {
      double passed = zFollow[c] * v[z + c];
      v[c] += passed - before;
      before = passed;
    }
    eliminateShares(v);
    chain.solve(v);
    double next = 0;
    for (int c = cells - 1; c >= 0; c--) {
      v[z + c] = zOwn[c] * v[z + c] + zFollow[c] * (v[c] - next);
      next = v[c];
    }
    recoverShares(v);
  }

  private void eliminateShares(double[] v) {
    double carried = 0;
    for (int i = 0, cell = -1; i < qOwn.length; i++) {
      if (shareCell[i] != cell) {
        cell = shareCell[i];
        carried = 0;
      }
      double rest = v[q + i] - carried;
      double passed = qFollow[i] * rest;
      v[q + i] = rest;
      v[cell] += passed;
      carried += passed;
    }
  }

  private void recoverShares(double[] v) {
    double left = 0;
    for (int i = qOwn.length - 1, cell = -1; i >= 0; i--) {
      if (shareCell[i] != cell) {
        cell = shareCell[i];
        left = v[cell];
      }
      double share = qOwn[i] * v[q + i] + qFollow[i] * left;
      v[q + i] = share;
      left -= share;
    }
  }
}

package dcflex.solver.internal.interior;

import dcflex.solver.internal.presolve.ReducedJob;

/**
 * The inequalities of one job that touch at most three variables, as a matrix G, and the factor of
 * {@code G' W G}.
 *
 * <pre>
 * variables     x (cells), u (late), z (cells), q (cells, with dynamic quota)
 * inequalities  x - q &gt;= 0                 from 0
 *               1 - x, or u - x, &gt;= 0      from top
 *               z &gt;= 0                     from zFloor
 *               z - x + next x &gt;= 0        from zDrop
 *               q &gt;= 0                     from qFloor
 *               previous u (or 1) - u &gt;= 0 from order
 * </pre>
 */
final class JobMatrix {
  final int cells;
  final int late;
  final boolean quota;

  /** Where each kind of variable begins, and how many there are in all. */
  final int u;

  final int z;
  final int q;
  final int variables;

  /** Where each kind of inequality begins, and how many there are in all. */
  final int top;

  final int order;
  final int inequalities;
  private final int zFloor;
  private final int zDrop;
  private final int qFloor;

  final Chain chain;

  /** An eliminated variable is {@code own x its right-hand side + follow x its x terms}. */
  final double[] qOwn;

  final double[] qFollow;
  private final double[] zOwn;
  private final double[] zFollow;

  JobMatrix(ReducedJob job) {
    cells = job.cells;
    late = job.late;
    quota = job.speedUp > 0;
    int quotas = quota ? cells : 0;
    u = cells;
    z = u + late;
    q = z + cells;
    variables = q + quotas;
    top = cells;
    zFloor = 2 * cells;
    zDrop = 3 * cells;
    qFloor = 4 * cells;
    order = qFloor + quotas;
    inequalities = order + late;
    chain = new Chain(cells, late);
    zOwn = new double[cells];
    zFollow = new double[cells];
    qOwn = new double[quotas];
    qFollow = new double[quotas];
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
    for (int c = 0; c < qOwn.length; c++) {
      out[c] -= v[q + c];
      out[qFloor + c] = v[q + c];
    }
    double previous = one;
    for (int k = 0; k < late; k++) {
      int c = chain.path + k;
      out[top + c] = v[u + k] - v[c];
      out[order + k] = previous - v[u + k];
      previous = v[u + k];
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
    for (int c = 0; c < qOwn.length; c++) {
      out[q + c] = base[q + c] + p[qFloor + c] - p[c];
    }
    double after = 0;
    for (int k = late - 1; k >= 0; k--) {
      out[u + k] = base[u + k] + p[top + chain.path + k] - p[order + k] + after;
      after = p[order + k];
    }
  }

  /** The constant terms, weighted by prices. */
  double constants(double[] price) {
    double sum = late > 0 ? price[order] : 0;
    for (int c = 0; c < chain.path; c++) {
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
    for (int c = 0; c < qOwn.length; c++) {
      qOwn[c] = 1 / (weight[qFloor + c] + weight[c]);
      qFollow[c] = weight[c] * qOwn[c];
      ground[c] = weight[qFloor + c] * qFollow[c];
    }
    for (int c = 0; c < chain.path; c++) {
      ground[c] += weight[top + c];
    }
    // After its window a job's rate is 0, so the last link leads to ground.
    ground[cells - 1] += chain.link[cells - 1];
    chain.link[cells - 1] = 0;
    System.arraycopy(weight, top + chain.path, chain.rung, 0, late);
    System.arraycopy(weight, order, chain.rail, 0, late);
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
    for (int c = 0; c < qOwn.length; c++) {
      v[c] += qFollow[c] * v[q + c];
    }
    chain.solve(v);
    double next = 0;
    for (int c = cells - 1; c >= 0; c--) {
      v[z + c] = zOwn[c] * v[z + c] + zFollow[c] * (v[c] - next);
      next = v[c];
    }
    for (int c = 0; c < qOwn.length; c++) {
      v[q + c] = qOwn[c] * v[q + c] + qFollow[c] * v[c];
    }
  }
}

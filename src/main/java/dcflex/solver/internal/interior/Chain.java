package dcflex.solver.internal.interior;

/**
 * What is left of a job's Newton matrix once z and q are eliminated: a weighted graph Laplacian.
 * The rates x form a path. Each late rate also hangs on its variable u, and the u form a second
 * path, so the graph ends in a ladder. Vectors hold the x first, then the u.
 *
 * <p>Elimination carries each node's weight to ground along the graph and never subtracts; the
 * textbook form loses all accuracy in late iterations, when weights span twenty powers of ten.
 */
final class Chain {
  /** Input: each x's weight to ground. */
  final double[] ground;

  /** Input: the weight from each x to the next; 0 for the last. */
  final double[] link;

  /** Input: the weight from each late x to its u. */
  final double[] rung;

  /** Input: the weight from each u to the one before it, or to ground for the first. */
  final double[] rail;

  /** The share of each x that elimination passes on to the next. */
  final double[] ratio;

  final int cells;

  /** The cells before the ladder. */
  final int path;

  private final double[] inversePivot;
  private final double[] xToU;
  private final double[] uToX;
  private final double[] uToU;

  Chain(int cells, int late) {
    this.cells = cells;
    path = cells - late;
    ground = new double[cells];
    link = new double[cells];
    ratio = new double[cells];
    inversePivot = new double[cells + late];
    rung = new double[late];
    rail = new double[late + 1];
    xToU = new double[late];
    uToX = new double[late];
    uToU = new double[late];
  }

  void factor() {
    double carried = 0;
    for (int c = 0; c < path; c++) {
      double grounded = ground[c] + carried;
      double inverse = 1 / (grounded + link[c]);
      inversePivot[c] = inverse;
      ratio[c] = link[c] * inverse;
      carried = ratio[c] * grounded;
    }
    double carriedU = rail[0];
    double fill = 0;
    for (int c = path, k = 0; c < cells; c++, k++) {
      double grounded = ground[c] + carried;
      double across = rung[k] + fill;
      double inverse = 1 / (grounded + across + link[c]);
      inversePivot[c] = inverse;
      ratio[c] = link[c] * inverse;
      xToU[k] = across * inverse;

      double groundedU = carriedU + xToU[k] * grounded;
      double diagonal = across * ratio[c];
      double inverseU = 1 / (groundedU + diagonal + rail[k + 1]);
      inversePivot[cells + k] = inverseU;
      uToX[k] = diagonal * inverseU;
      uToU[k] = rail[k + 1] * inverseU;

      carried = ratio[c] * grounded + uToX[k] * groundedU;
      carriedU = uToU[k] * groundedU;
      fill = diagonal * uToU[k];
    }
  }

  /** Overwrites the x and u of {@code v} with the solution. */
  void solve(double[] v) {
    double carried = 0;
    for (int c = 0; c < path; c++) {
      double sum = v[c] + carried;
      v[c] = sum;
      carried = ratio[c] * sum;
    }
    double next = 0;
    if (path < cells) {
      v[path] += carried;
      solveLadder(v);
      next = v[path];
    }
    for (int c = path - 1; c >= 0; c--) {
      next = v[c] * inversePivot[c] + ratio[c] * next;
      v[c] = next;
    }
  }

  /** The ladder's part of a solve whose right-hand side is zero on the path. */
  void solveLadder(double[] v) {
    double toX = 0;
    double toU = 0;
    for (int c = path, k = 0; c < cells; c++, k++) {
      double x = v[c] + toX;
      double u = v[cells + k] + toU + xToU[k] * x;
      v[c] = x;
      v[cells + k] = u;
      toX = ratio[c] * x + uToX[k] * u;
      toU = uToU[k] * u;
    }
    double x = 0;
    double u = 0;
    for (int c = cells - 1, k = c - path; k >= 0; c--, k--) {
      u = v[cells + k] * inversePivot[cells + k] + uToX[k] * x + uToU[k] * u;
      x = v[c] * inversePivot[c] + xToU[k] * u + ratio[c] * x;
      v[cells + k] = u;
      v[c] = x;
    }
  }

  /** Writes the inverse's diagonal along the path, given its entry for the first late x. */
  void inverseDiagonal(double firstLate, double[] diagonal) {
    double next = firstLate;
    for (int c = path - 1; c >= 0; c--) {
      next = inversePivot[c] + ratio[c] * ratio[c] * next;
      diagonal[c] = next;
    }
  }
}

package dcflex.solver.internal.interior;

/**
 * What is left of a job's Newton matrix once z and q are eliminated: the weighted Laplacian of a
 * path whose nodes are the rates x, each of which also has a weight to ground.
 *
 * <p>Elimination carries each node's weight to ground along the path and never subtracts; the
 * textbook form loses all accuracy in late iterations, when weights span twenty powers of ten.
 */
final class Chain {
  /** Input: each x's weight to ground. */
  final double[] ground;

  /** Input: the weight from each x to the next; 0 for the last. */
  final double[] link;

  /** The share of each x that elimination passes on to the next. */
  final double[] ratio;

  private final int cells;
  private final double[] inversePivot;

  Chain(int cells) {
    this.cells = cells;
    ground = new double[cells];
    link = new double[cells];
    ratio = new double[cells];
    inversePivot = new double[cells];
  }

  void factor() {
    double carried = 0;
    for (int c = 0; c < cells; c++) {
      double grounded = ground[c] + carried;
      double inverse = 1 / (grounded + link[c]);
      inversePivot[c] = inverse;
      ratio[c] = link[c] * inverse;
      carried = ratio[c] * grounded;
    }
  }

  /** Overwrites the x of {@code v} with the solution. */
  void solve(double[] v) {
    double carried = 0;
    for (int c = 0; c < cells; c++) {
      double sum = v[c] + carried;
      v[c] = sum;
      carried = ratio[c] * sum;
    }
    double next = 0;
    for (int c = cells - 1; c >= 0; c--) {
      next = v[c] * inversePivot[c] + ratio[c] * next;
      v[c] = next;
    }
  }

  /** Writes the diagonal of the inverse. */
  void inverseDiagonal(double[] diagonal) {
    double next = 0;
    for (int c = cells - 1; c >= 0; c--) {
      next = inversePivot[c] + ratio[c] * ratio[c] * next;
      diagonal[c] = next;
    }
  }
}

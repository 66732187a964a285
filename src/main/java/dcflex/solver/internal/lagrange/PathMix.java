package dcflex.solver.internal.lagrange;

import java.util.Arrays;

/**
 * The cheapest weighted mean of given paths that does a job's work within its limit on slowdowns.
 * It is a simplex method with three rows: the weights sum to 1, the work is done, and the stops
 * plus a slack equal the limit.
 */
final class PathMix {
  static final int ROWS = 3;

  /** In {@link #basis}: the path that never runs, and the slack of the limit on slowdowns. */
  private static final int IDLE = -1;

  private static final int SLACK = -2;

  private static final int MAX_PIVOTS = 30;
  private static final double TINY = 1e-9;

  /** The index of the path in each place of the basis; negative where it is none of the given. */
  final int[] basis = new int[ROWS];

  final double[] weight = new double[ROWS];

  /** The dual prices of one step of work and of one stop. */
  double workPrice;

  double stopPrice;

  private final double[] cost = new double[ROWS];
  private final double[] inverse = new double[ROWS * ROWS];
  private final double[] direction = new double[ROWS];
  private double meanPrice;

  /** Returns the least cost. The first path must run throughout, so that a feasible mean exists. */
  double solve(Path[] paths, int count, double work, double slowdowns) {
    start(paths[0], work, slowdowns);
    for (int pivots = 0; pivots < MAX_PIVOTS; pivots++) {
      int entering = mostAttractive(paths, count);
      if (entering == count || !enter(entering, paths)) {
        break;
      }
    }
    return weight[0] * cost[0] + weight[1] * cost[1] + weight[2] * cost[2];
  }

  private void start(Path throughout, double work, double slowdowns) {
    double perWork = 1 / throughout.work;
    basis[0] = IDLE;
    basis[1] = 0;
    basis[2] = SLACK;
    weight[1] = work * perWork;
    weight[0] = 1 - weight[1];
    weight[2] = slowdowns - weight[1];
    Arrays.fill(cost, 0);
    cost[1] = throughout.cost;
    Arrays.fill(inverse, 0);
    inverse[0] = 1;
    inverse[1] = -perWork;
    inverse[ROWS + 1] = perWork;
    inverse[2 * ROWS + 1] = -perWork;
    inverse[2 * ROWS + 2] = 1;
    updatePrices();
  }

  /** The column with the most negative reduced cost, or {@code count} if there is none. */
  private int mostAttractive(Path[] paths, int count) {
    if (stopPrice < -TINY) {
      return SLACK;
    }
    double least = -TINY * (1 + Math.abs(meanPrice));
    int entering = count;
    if (-meanPrice < least) {
      least = -meanPrice;
      entering = IDLE;
    }
    for (int p = 0; p < count; p++) {
      Path path = paths[p];
      double reduced = path.cost - meanPrice - workPrice * path.work + stopPrice * path.stops;
      if (reduced < least) {
        least = reduced;
        entering = p;
      }
    }
    return entering;
  }

  private boolean enter(int column, Path[] paths) {
    double one = column == SLACK ? 0 : 1;
    double work = column < 0 ? 0 : paths[column].work;
    double stops = column < 0 ? 1 - one : paths[column].stops;
    int leaving = -1;
    double step = Double.POSITIVE_INFINITY;
    for (int i = 0; i < ROWS; i++) {
      int row = i * ROWS;
      direction[i] = inverse[row] * one + inverse[row + 1] * work + inverse[row + 2] * stops;
      if (direction[i] > TINY && weight[i] < step * direction[i]) {
        step = weight[i] / direction[i];
        leaving = i;
      }
    }
    if (leaving < 0) {
      return false;
    }
    for (int k = 0; k < ROWS; k++) {
      double pivot = inverse[leaving * ROWS + k] / direction[leaving];
      for (int i = 0; i < ROWS; i++) {
        inverse[i * ROWS + k] = i == leaving ? pivot : inverse[i * ROWS + k] - direction[i] * pivot;
      }
      weight[k] = k == leaving ? step : weight[k] - step * direction[k];
    }
    basis[leaving] = column;
    cost[leaving] = column < 0 ? 0 : paths[column].cost;
    updatePrices();
    return true;
  }

  private void updatePrices() {
    meanPrice = dual(0);
    workPrice = dual(1);
    stopPrice = -dual(2);
  }

  private double dual(int row) {
    return cost[0] * inverse[row]
        + cost[1] * inverse[ROWS + row]
        + cost[2] * inverse[2 * ROWS + row];
  }
}

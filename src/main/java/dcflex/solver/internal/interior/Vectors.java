package dcflex.solver.internal.interior;

/**
 * The inner loops. The JIT of Java 17 vectorises a loop only if it is short and indexes every array
 * alike, so matrices are arrays of full-length rows, and sums run down columns instead of along
 * rows.
 */
final class Vectors {
  private Vectors() {}

  /** {@code row += a x u} on {@code [from, to)}. */
  static void add(double[] row, double a, double[] u, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] += a * u[i];
    }
  }

  /** The Schur update: {@code row += a u + b v + c w} on {@code [from, to)}. */
  static void add3(
      double[] row,
      double a,
      double[] u,
      double b,
      double[] v,
      double c,
      double[] w,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      row[i] += a * u[i] + b * v[i] + c * w[i];
    }
  }

  /** The Cholesky update: takes the four factor rows from {@code k} out of row {@code i}. */
  static void eliminate4(double[][] factor, int k, int i, int to) {
    double[] row = factor[i];
    double[] u = factor[k];
    double[] v = factor[k + 1];
    double[] w = factor[k + 2];
    double[] y = factor[k + 3];
    double a = u[i];
    double b = v[i];
    double c = w[i];
    double d = y[i];
    for (int j = i; j < to; j++) {
      row[j] -= (a * u[j] + b * v[j]) + (c * w[j] + d * y[j]);
    }
  }

  /** Four sums side by side, since one would wait on each addition. */
  static double dot(double[] u, double[] v, int from, int to) {
    double a = 0;
    double b = 0;
    double c = 0;
    double d = 0;
    int i = from;
    for (; i + 3 < to; i += 4) {
      a += u[i] * v[i];
      b += u[i + 1] * v[i + 1];
      c += u[i + 2] * v[i + 2];
      d += u[i + 3] * v[i + 3];
    }
    for (; i < to; i++) {
      a += u[i] * v[i];
    }
    return (a + b) + (c + d);
  }
}

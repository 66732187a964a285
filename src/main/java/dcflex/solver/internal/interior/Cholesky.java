package dcflex.solver.internal.interior;

import dcflex.solver.internal.Workers;
import java.util.Arrays;

/** A symmetric matrix, stored as its upper envelope, and its factor {@code U'U} in place. */
final class Cholesky {
  /** Rows updated together, so that four factor rows serve them all from the first-level cache. */
  private static final int PANEL = 32;

  /** The rows of a panel that one thread takes. */
  private static final int SHARE = 16;

  /** A pivot that cancels to this share of its diagonal is noise, and its row is left out. */
  private static final double LOST = 1e-15;

  private static final double NEGLIGIBLE = 1e-140;

  /** Row i holds columns {@code i} to {@code end[i] - 1} at their own indices. */
  final double[][] rows;

  private final int[] end;
  private final double[] diagonal;
  private final double[] inversePivot;
  private final Workers.Work updateShare = this::updateShare;
  private int panel;

  /**
   * @param end for each row, the first column after its last entry; never falling
   */
  Cholesky(int[] end) {
    this.end = end;
    int size = end.length;
    rows = new double[size][];
    // Rows are eliminated in fours, each of which is read up to the last one's end.
    Arrays.setAll(rows, i -> new double[end[Math.min(size - 1, i | 3)]]);
    diagonal = new double[size];
    inversePivot = new double[size];
  }

  void clear(int row) {
    Arrays.fill(rows[row], row, end[row], 0);
  }

  void factor(Workers workers) {
    int size = rows.length;
    for (int i = 0; i < size; i++) {
      diagonal[i] = rows[i][i];
    }
    for (panel = 0; panel < size; panel += PANEL) {
      workers.forEach(PANEL / SHARE, updateShare);
      for (int i = panel; i < Math.min(size, panel + PANEL); i++) {
        finishRow(i);
      }
    }
  }

  /** Takes all rows above the panel out of some of its rows. */
  private void updateShare(int share, int member) {
    int from = panel + share * SHARE;
    for (int k = 0; k < panel; k += 4) {
      int to = end[k + 3];
      for (int i = from; i < Math.min(to, from + SHARE); i++) {
        Vectors.eliminate4(rows, k, i, to);
      }
    }
  }

  private void finishRow(int i) {
    double[] row = rows[i];
    int k = panel;
    for (; k + 3 < i; k += 4) {
      if (end[k + 3] > i) {
        Vectors.eliminate4(rows, k, i, end[k + 3]);
      }
    }
    for (; k < i; k++) {
      if (end[k] > i) {
        Vectors.add(row, -rows[k][i], rows[k], i, end[k]);
      }
    }
    double inverse = row[i] > LOST * diagonal[i] ? 1 / Math.sqrt(row[i]) : 0;
    inversePivot[i] = inverse;
    for (int j = i; j < end[i]; j++) {
      double entry = row[j] * inverse;
      // Products of tiny entries would be denormal, which many processors handle slowly.
      row[j] = Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
    }
  }

  /** Overwrites {@code b} with the solution. */
  void solve(double[] b) {
    for (int i = 0; i < rows.length; i++) {
      b[i] *= inversePivot[i];
      Vectors.add(b, -b[i], rows[i], i + 1, end[i]);
    }
    for (int i = rows.length - 1; i >= 0; i--) {
      b[i] = (b[i] - Vectors.dot(rows[i], b, i + 1, end[i])) * inversePivot[i];
    }
  }
}

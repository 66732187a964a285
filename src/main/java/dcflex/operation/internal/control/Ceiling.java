package dcflex.operation.internal.control;

/**
 * What the controller is told in one step: the most load that the grid wants, and the next call
 * that it has announced. Loads are in resources. A plain limit is {@code () -> load}.
 */
@FunctionalInterface
public interface Ceiling {
  /** The most load in this step; infinite if the grid asks nothing. */
  double now();

  /** The steps until the next announced call: 0 during one, infinite if none is announced. */
  default double stepsToCall() {
    return Double.POSITIVE_INFINITY;
  }

  default double stepsToCallEnd() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The further steps for which the grid is expected to ask more than the jobs can give for long.
   */
  default int deepStepsAhead() {
    return 0;
  }

  /** The ceiling that the announced call is likely to begin with, judging by the present. */
  default double atCall() {
    return Double.POSITIVE_INFINITY;
  }
}

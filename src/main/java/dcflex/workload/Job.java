package dcflex.workload;

import dcflex.InputException;

/**
 * A job, or a group of jobs, in the steps of one horizon.
 *
 * @param release the first step in which it may run: its start, unless queue time is used
 * @param start the step in which it starts in the baseline
 * @param length its run time in steps, the paper's D
 * @param size the GPUs, cores or nodes that it holds, the paper's N
 * @param pinned whether it is protected from any change
 */
public record Job(int release, int start, int length, double size, boolean pinned) {
  public Job {
    if (release < 0 || start < release || length < 1 || !(size > 0) || Double.isInfinite(size)) {
      throw new InputException(
          ("A job needs 0 <= release <= start, a length of at least one step and a positive size,"
                  + " but has release %d, start %d, length %d and size %s.")
              .formatted(release, start, length, size));
    }
  }

  /** A job as the paper has them: submitted when it starts, and free to move. */
  public static Job of(int start, int length, double size) {
    return new Job(start, start, length, size, false);
  }

  /** The first step after its baseline run. */
  public int end() {
    return start + length;
  }

  /** Its work in resource-steps. */
  public double work() {
    return size * length;
  }
}

package dcflex.operation.internal;

import java.util.List;

/**
 * How a job ran that did not run as recorded. From its recorded start to {@code end} it ran at full
 * speed, except in the slow stretches.
 *
 * @param job its place in the {@link WindowJobs}
 * @param end the first step after its last
 * @param slow in order, and apart
 */
public record ChangedRun(int job, int end, List<Stretch> slow) {
  /**
   * The steps from {@code from} up to {@code to}, in which a job was slowed in one way.
   *
   * @param rate the share of each step in which it held its resources, the paper's x
   * @param speed its speed while it held them, which is below 1 only under a power cap
   */
  public record Stretch(int from, int to, double rate, double speed) {
    /** With no power cap. */
    public Stretch(int from, int to, double rate) {
      this(from, to, rate, 1);
    }
  }
}

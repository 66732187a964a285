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
  /** The steps from {@code from} up to {@code to}, in which a job ran at one rate below 1. */
  public record Stretch(int from, int to, double rate) {}
}

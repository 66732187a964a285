package dcflex.trace.internal.catalogue;

import dcflex.trace.Kind;
import dcflex.trace.internal.JobColumns;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/**
 * A seeded synthetic trace. Its shape is plausible, but fitted to no real one.
 *
 * @param capacity the number of GPUs or cores
 */
public record DemoEntry(String name, String label, Kind kind, int capacity, Shape shape) {
  public static final List<DemoEntry> ALL =
      List.of(
          new DemoEntry(
              "demo-ai", "Demo AI (synthetic)", Kind.AI, 256, new Shape(1.5, 1.6, 72, 1, 4)),
          new DemoEntry(
              "demo-general",
              "Demo general-purpose (synthetic)",
              Kind.GENERAL,
              1024,
              new Shape(2, 1.1, 24, 8, 7)));

  public static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
  public static final Duration WINDOW = Duration.ofDays(20);

  /** Jobs arrive for this long before the window, so that it opens on a busy machine. */
  private static final Duration WARM_UP = Duration.ofDays(3);

  private static final double OFFERED_LOAD = 0.8;

  /**
   * Run times are log-normal up to a limit, and sizes are powers of two.
   *
   * @param spread the standard deviation of a run time's logarithm
   * @param sizes how many sizes there are, each twice the one before
   */
  public record Shape(
      double medianHours, double spread, double maxHours, int smallest, int sizes) {}

  /** Identifies the jobs. Stored results are keyed by it, so change it if they change. */
  public String fingerprint() {
    return "demo-v1-" + kind;
  }

  /** The jobs as they are submitted. A replay gives them their start times. */
  public JobColumns generate() {
    Random random = new Random(1);
    double span = (double) WINDOW.plus(WARM_UP).toSeconds();
    double origin = JobColumns.seconds(START.minus(WARM_UP));
    JobColumns jobs = new JobColumns();
    for (double work = 0; work < OFFERED_LOAD * capacity * span; ) {
      double hours = shape.medianHours * StrictMath.exp(shape.spread * random.nextGaussian());
      double run = Math.ceil(3600 * Math.min(shape.maxHours, hours));
      double size = shape.smallest << random.nextInt(shape.sizes);
      double submit = origin + Math.floor(random.nextDouble() * span);
      jobs.add(0, "", submit, submit, submit + run, size);
      work += size * run;
    }
    return jobs;
  }
}

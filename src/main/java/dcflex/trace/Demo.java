package dcflex.trace;

import java.time.Duration;
import java.time.Instant;
import java.util.Random;

/** Seeded synthetic traces. Their shapes are plausible, and fitted to nothing. */
final class Demo {
  private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
  private static final Duration WINDOW = Duration.ofDays(20);
  private static final Duration WARM_UP = Duration.ofDays(3);
  private static final double OFFERED_LOAD = 0.8;

  /** Log-normal run times, cut off at a limit, and sizes that are powers of two. */
  private record Shape(
      int capacity,
      double medianHours,
      double spread,
      double maxHours,
      int smallest,
      int doublings) {}

  private Demo() {}

  static DataCentre of(Kind kind) {
    Shape shape =
        kind == Kind.AI ? new Shape(256, 1.5, 1.6, 72, 1, 4) : new Shape(1024, 2, 1.1, 24, 8, 7);
    String label = kind == Kind.AI ? "Demo AI (synthetic)" : "Demo general-purpose (synthetic)";
    DataCentre.Jobs jobs =
        new DataCentre.Jobs("demo-v1-" + kind, () -> Replay.of(generate(shape), shape.capacity));
    return new DataCentre(label, kind, shape.capacity, START, WINDOW, jobs);
  }

  private static Trace generate(Shape shape) {
    Random random = new Random(1);
    double span = (double) WINDOW.plus(WARM_UP).toSeconds();
    double origin = Trace.seconds(START.minus(WARM_UP));
    Trace.Builder jobs = Trace.builder();
    for (double work = 0; work < OFFERED_LOAD * shape.capacity * span; ) {
      double hours = shape.medianHours * StrictMath.exp(shape.spread * random.nextGaussian());
      double run = Math.ceil(3600 * Math.min(shape.maxHours, hours));
      double size = shape.smallest << random.nextInt(shape.doublings);
      double submit = origin + Math.floor(random.nextDouble() * span);
      jobs.record(0, submit, submit, submit + run, size);
      work += size * run;
    }
    return jobs.build();
  }
}

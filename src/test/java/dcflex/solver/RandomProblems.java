package dcflex.solver;

import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.Problem;
import dcflex.model.Rules;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Seeded problems, among them empty and full machines, no slack, and activations end to end. */
public final class RandomProblems {
  private RandomProblems() {}

  public static Problem of(long seed, int maxSteps, int maxJobs) {
    Random random = new Random(seed);
    int steps = 4 + random.nextInt(maxSteps - 3);
    List<Job> jobs = new ArrayList<>();
    for (int j = random.nextInt(maxJobs + 1); j > 0; j--) {
      int start = random.nextInt(steps);
      int length = 1 + random.nextInt(Math.min(steps - start, 1 + steps / 2));
      int release = random.nextInt(8) == 0 ? random.nextInt(start + 1) : start;
      double size = random.nextInt(5) == 0 ? 0.01 + random.nextDouble() : 1 + random.nextInt(8);
      jobs.add(new Job(release, start, length, size, random.nextInt(12) == 0));
    }
    double[] load = horizon(steps, 1, jobs).baseline();
    double capacity =
        Math.max(1, Arrays.stream(load).max().orElseThrow() * pick(random, 0.8, 1, 1, 1.5));
    if (random.nextInt(8) == 0) {
      for (int t = 0; t < steps; t++) {
        if (load[t] < capacity) {
          jobs.add(Job.of(t, 1, capacity - load[t]));
        }
      }
    }
    int length = 1 + random.nextInt(3);
    int spread = (int) pick(random, 1, 3, 10, 20);
    List<Activation> activations = new ArrayList<>();
    for (int t = random.nextInt(steps - length);
        t + length <= steps;
        t += length + random.nextInt(spread)) {
      activations.add(new Activation(t, length));
    }
    Rules rules =
        new Rules(
            pick(random, 0, 0.2, 0.5, 1),
            Duration.ofSeconds((long) pick(random, 0, 30, 90, 900)),
            pick(random, 0, 0, 0, 0.5, 0.5, 1));
    return new Problem(horizon(steps, capacity, jobs), activations, rules);
  }

  /**
   * A seeded curve with one to four measured caps, of which some or all may be of no use. It is
   * about as bent as the measured ones at most; far steeper ones make the programme
   * ill-conditioned.
   */
  public static PowerCurve curve(long seed) {
    Random random = new Random(~seed);
    double bend = 1.2 + 2 * random.nextDouble();
    List<Point> points = new ArrayList<>(List.of(new Point(0, 0), new Point(1, 1)));
    double power = 0;
    for (double speed : random.doubles(1 + random.nextInt(4), 0.3, 0.95).sorted().toArray()) {
      power = Math.max(power, Math.pow(speed, bend) + 0.35 * (1 - speed) * random.nextDouble());
      points.add(new Point(speed, power));
    }
    return PowerCurve.of(points);
  }

  static Horizon horizon(int steps, double capacity, List<Job> jobs) {
    return Horizon.of(Instant.EPOCH, Duration.ofMinutes(15), steps, capacity, jobs);
  }

  private static double pick(Random random, double... options) {
    return options[random.nextInt(options.length)];
  }
}

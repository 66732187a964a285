package dcflex.operation;

import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.workload.Job;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Small centres whose jobs and calls are given in steps from a Monday's midnight. */
public final class Toy {
  public static final Instant MONDAY = Instant.parse("2024-03-04T00:00:00Z");
  public static final Duration STEP = Duration.ofMinutes(15);
  public static final int DAY = 96;

  private Toy() {}

  public static Instant at(int step) {
    return MONDAY.plus(STEP.multipliedBy(step));
  }

  public static DataCentre centre(double capacity, int steps, List<Job> jobs) {
    Trace.Builder trace = Trace.builder();
    jobs.forEach(job -> trace.add(at(job.start()), at(job.end()), job.size()));
    return DataCentre.of("Toy", trace.build(), capacity)
        .withWindow(MONDAY, STEP.multipliedBy(steps));
  }

  /** On one thread, with run times known and preemptions that take no time. */
  static Operation operation(double capacity, int steps, Job... jobs) {
    DataCentre centre = centre(capacity, steps, List.of(jobs));
    return Operation.of(Flexibility.of(centre).preemption(Duration.ZERO).threads(1))
        .runTimesKnown(true);
  }

  static Service calls(int length, int... starts) {
    return Service.at(STEP.multipliedBy(length), Arrays.stream(starts).mapToObj(Toy::at).toList());
  }

  /** Jobs in the order of their starts, each of which is taken if it fits the capacity. */
  static List<Job> randomJobs(SplittableRandom random, int capacity, int steps, int longest) {
    double[] load = new double[steps + longest];
    List<Job> jobs = new ArrayList<>();
    for (int t = 0; t < steps; t++) {
      for (int tries = random.nextInt(3); tries > 0; tries--) {
        Job job = Job.of(t, 1 + random.nextInt(longest), 1 + random.nextInt(capacity / 3));
        if (load[t] + job.size() <= capacity) {
          jobs.add(job);
          for (int step = t; step < job.end(); step++) {
            load[step] += job.size();
          }
        }
      }
    }
    return jobs;
  }
}

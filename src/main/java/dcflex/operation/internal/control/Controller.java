package dcflex.operation.internal.control;

import dcflex.operation.MissCause;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Schedules one window's jobs, under any ceiling. Safe for several threads. */
public final class Controller {
  private final WindowJobs jobs;

  /** The load with no calls, up to the end of the last job. */
  private final double[] baseline;

  public Controller(WindowJobs jobs) {
    this.jobs = jobs;
    int last = IntStream.range(0, jobs.count()).map(jobs::end).reduce(jobs.steps(), Math::max);
    baseline = new double[last];
    for (int j = 0; j < jobs.count(); j++) {
      for (int t = Math.max(0, jobs.start(j)); t < jobs.end(j); t++) {
        baseline[t] += jobs.size(j);
      }
    }
  }

  /** The load with no calls in each step of the window. */
  public double[] baseline() {
    return Arrays.copyOf(baseline, jobs.steps());
  }

  /** A run that stands before its first step. */
  public ControlLoop start(ControllerSettings settings) {
    return new ControlLoop(jobs, baseline, settings);
  }

  /**
   * What one run did.
   *
   * @param runs the jobs that it slowed
   * @param causes why it fell short in the worst step of a call, by the call's place in the terms
   */
  public record Outcome(List<ChangedRun> runs, Map<Integer, MissCause> causes) {}

  /** Runs under these calls until every job has finished. */
  public Outcome run(Terms terms, ControllerSettings settings) {
    ControlLoop loop = start(settings);
    CallCeiling calls = new CallCeiling(jobs, terms);
    Map<Integer, MissCause> causes = new HashMap<>();
    double[] worst = new double[terms.calls().size()];
    while (!loop.finished()) {
      calls.begin(loop.baseline());
      double power = loop.step(calls);
      if (loop.shortfall().isPresent()
          && calls.stepsToCall() == 0
          && power - calls.now() > worst[calls.next()]) {
        worst[calls.next()] = power - calls.now();
        causes.put(calls.next(), loop.shortfall().orElseThrow());
      }
      calls.record(power);
    }
    return new Outcome(loop.runs(), causes);
  }
}

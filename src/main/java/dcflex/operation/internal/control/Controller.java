package dcflex.operation.internal.control;

import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ControllerSettings;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import java.util.Arrays;
import java.util.List;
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

  /** Runs under these calls until every job has finished, and returns the jobs that it slowed. */
  public List<ChangedRun> run(Terms terms, ControllerSettings settings) {
    ControlLoop loop = start(settings);
    CallCeiling calls = new CallCeiling(jobs, terms);
    while (!loop.finished()) {
      calls.begin(loop.baseline());
      calls.record(loop.step(calls));
    }
    return loop.runs();
  }
}

package dcflex.operation.internal.score;

import dcflex.model.Activation;
import dcflex.model.PowerCurve;
import dcflex.model.Rules;
import dcflex.operation.internal.ChangedRun;
import dcflex.operation.internal.ChangedRun.Stretch;
import dcflex.operation.internal.Terms;
import dcflex.operation.internal.WindowJobs;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores schedules of one window's jobs. It takes nothing from the controller but the rates and
 * speeds, and works out every load, reference and limit again. Safe for several threads.
 */
public final class Scorer {
  /** Relative to a job's run time, or to capacity. Comparisons are written so that NaN fails. */
  private static final double TOLERANCE = 1e-6;

  private final WindowJobs jobs;
  private final double[] baseline;
  private final double allWork;
  private final double[] workByQuarter = new double[Score.QUARTERS];
  private final double slack;

  public Scorer(WindowJobs jobs) {
    this.jobs = jobs;
    baseline = Loads.baselineOf(jobs);
    allWork = IntStream.range(0, jobs.count()).mapToDouble(this::workInWindow).sum();
    IntStream.range(0, jobs.count()).forEach(job -> addByQuarter(job, workByQuarter));
    slack = TOLERANCE * jobs.capacity();
  }

  public Loads loads(List<ChangedRun> runs, PowerCurve curve) {
    return new Loads(jobs, baseline, runs, curve);
  }

  /** The reference in each step of a call and of its recovery. */
  public IntToDoubleFunction reference(Terms terms, Loads loads, Activation call) {
    return new References(jobs, terms, loads).of(call);
  }

  /** Scores the schedule in which these jobs changed, and all others ran as recorded. */
  public Score score(Terms terms, Rules rules, PowerCurve curve, List<ChangedRun> runs) {
    Loads loads = loads(runs, curve);
    JobTally tally = new JobTally(rules);
    runs.forEach(tally::add);

    References references = new References(jobs, terms, loads);
    List<Score.Call> calls = new ArrayList<>();
    double rebound = 0;
    int stepsOverCap = 0;
    for (int i = 0; i < terms.calls().size(); i++) {
      Activation call = terms.calls().get(i);
      IntToDoubleFunction reference = references.of(call);
      int next = i + 1 < terms.calls().size() ? terms.calls().get(i + 1).start() : loads.end();
      double overCap = 0;
      for (int t = call.end(); t < Math.min(next, call.end() + terms.recovery()); t++) {
        double level = Math.max(0, reference.applyAsDouble(t));
        double above = loads.actual(t) - level;
        rebound = Math.max(rebound, above > slack ? above : 0);
        if (above > terms.rebound() * level + slack) {
          overCap += above - terms.rebound() * level;
          stepsOverCap++;
        }
      }
      calls.add(delivery(call, terms.offer(), reference, loads, overCap));
    }
    return new Score(
        calls,
        tally.lateWork > 0 ? tally.lateWork / allWork : 0,
        IntStream.range(0, Score.QUARTERS)
            .mapToObj(
                q -> tally.lateByQuarter[q] > 0 ? tally.lateByQuarter[q] / workByQuarter[q] : 0)
            .toList(),
        tally.longestOverrun,
        tally.delay,
        tally.exactDelay,
        loads.energyGivenUp(),
        loads.energySaved(),
        rebound,
        new Score.Breaches(
            tally.late,
            tally.overPreempted,
            tally.changedProtected,
            tally.wrongWork,
            stepsOverCapacity(loads),
            stepsOverCap));
  }

  private Score.Call delivery(
      Activation call, double offer, IntToDoubleFunction reference, Loads loads, double overCap) {
    double weakest = offer;
    double energy = 0;
    double shortfall = 0;
    for (int t = call.start(); t < call.end(); t++) {
      double given = reference.applyAsDouble(t) - loads.actual(t);
      given = given >= offer - slack ? offer : given;
      weakest = Math.min(weakest, given);
      energy += Math.max(0, given);
      shortfall += offer - given;
    }
    int quarter = (int) ((long) Score.QUARTERS * call.start() / jobs.steps());
    return new Score.Call(
        quarter, weakest == offer, weakest > slack ? weakest : 0, energy, shortfall, overCap);
  }

  private int stepsOverCapacity(Loads loads) {
    int steps = 0;
    for (int t = 0; t < loads.end(); t++) {
      steps += loads.held(t) <= Math.max(jobs.capacity(), loads.baseline(t)) + slack ? 0 : 1;
    }
    return steps;
  }

  private double workInWindow(int job) {
    return jobs.size(job) * (Math.min(jobs.steps(), jobs.end(job)) - Math.max(0, jobs.start(job)));
  }

  private void addByQuarter(int job, double[] work) {
    double length = (double) jobs.steps() / Score.QUARTERS;
    for (int q = 0; q < Score.QUARTERS; q++) {
      double steps =
          Math.min(jobs.end(job), (q + 1) * length) - Math.max(jobs.start(job), q * length);
      work[q] += jobs.size(job) * Math.max(0, steps);
    }
  }

  /** The sums over the jobs that changed. */
  private final class JobTally {
    private final double maxDelay;
    private final double stepsAPreemption;
    private final double[] lateByQuarter = new double[Score.QUARTERS];
    private double lateWork;
    private double delay;
    private double exactDelay;
    private int longestOverrun;
    private int late;
    private int overPreempted;
    private int changedProtected;
    private int wrongWork;

    JobTally(Rules rules) {
      maxDelay = rules.maxDelay();
      stepsAPreemption = (double) rules.preemption().toNanos() / (double) jobs.step().toNanos();
    }

    void add(ChangedRun run) {
      int job = run.job();
      int length = jobs.length(job);
      int steps = Math.max(0, run.end() - jobs.end(job));
      int overrun = steps - (int) Math.round(maxDelay * length + 1e-9);
      delay += jobs.size(job) * steps;
      exactDelay += jobs.size(job) * Math.max(0, steps - unusedAtTheEnd(run));
      if (overrun > 0) {
        late++;
        lateWork += workInWindow(job);
        addByQuarter(job, lateByQuarter);
        longestOverrun = Math.max(longestOverrun, overrun);
      }
      changedProtected += jobs.isProtected(job) ? 1 : 0;
      wrongWork += Math.abs(work(run) - length) <= TOLERANCE * length ? 0 : 1;
      double preemptions = rises(run) - 1 - TOLERANCE * length;
      overPreempted += stepsAPreemption * preemptions > 0.01 * length ? 1 : 0;
    }

    /** The part of its last step that a job no longer needs. */
    private static double unusedAtTheEnd(ChangedRun run) {
      Stretch last = run.slow().isEmpty() ? null : run.slow().get(run.slow().size() - 1);
      return last != null && last.to() == run.end() ? 1 - last.rate() : 0;
    }

    /** The steps of work that a run does; NaN if it is no possible run. */
    private double work(ChangedRun run) {
      int t = jobs.start(run.job());
      double work = 0;
      for (Stretch stretch : run.slow()) {
        boolean possible =
            stretch.rate() >= 0
                && stretch.rate() <= 1
                && stretch.speed() > 0
                && stretch.speed() <= 1;
        if (stretch.from() < t || !possible) {
          return Double.NaN;
        }
        work +=
            stretch.from() - t + stretch.rate() * stretch.speed() * (stretch.to() - stretch.from());
        t = stretch.to();
      }
      return t <= run.end() ? work + run.end() - t : Double.NaN;
    }

    /** A run begins and ends at rest, so its rises in speed add up to its falls: the paper's z. */
    private double rises(ChangedRun run) {
      int t = jobs.start(run.job());
      double rate = 0;
      double rises = 0;
      for (Stretch stretch : run.slow()) {
        rises += stretch.from() > t ? 1 - rate : Math.max(0, stretch.rate() - rate);
        rate = stretch.rate();
        t = stretch.to();
      }
      return t < run.end() ? rises + 1 - rate : rises;
    }
  }
}

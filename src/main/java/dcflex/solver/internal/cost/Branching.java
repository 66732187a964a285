package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.DelayLimits;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import dcflex.solver.internal.ortools.Scip;
import dcflex.solver.internal.ortools.Solution;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.solver.internal.presolve.Programme;
import dcflex.solver.internal.presolve.ReducedJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The integer programme on SCIP. Each late step has a binary u, with {@code x <= u} and u never
 * rising, so the delay is their sum. That is far tighter than the paper's end-time variable.
 */
final class Branching {
  private static final double PART_GAP = 1e-3;

  private final LinearModel model = new LinearModel();
  private final Programme programme;
  private final Row[] rows;
  private final List<int[]> rates = new ArrayList<>();
  private final List<int[]> shares = new ArrayList<>();

  private Branching(Programme programme, Schedule hint) {
    this.programme = programme;
    rows =
        IntStream.range(0, programme.limit.length)
            .mapToObj(r -> model.atMost(programme.limit[r] + programme.headroom[r]))
            .toArray(Row[]::new);
    double unit = hint.problem().horizon().capacity() / Programme.CAPACITY;
    addOffers(Arrays.stream(hint.delivered()).map(offer -> offer / unit).toArray());
    for (ReducedJob job : programme.jobs) {
      Run run = hint.runs().get(job.window.members()[0]);
      double[] rate = job.rates(run);
      int[] x = addWork(job, rate, job.shares(run));
      addPreemption(job, x, rate);
      addLateSteps(job, x, run);
    }
  }

  /**
   * Reschedules these jobs around the others. Where they are the {@code whole} problem, that also
   * bounds the cost.
   */
  static void improve(Incumbent best, List<JobWindow> windows, boolean whole, Deadline deadline) {
    Schedule current = best.schedule();
    List<JobWindow> open = windows.stream().map(w -> withoutProvenDelay(w, best.limits())).toList();
    Branching branching = new Branching(Programmes.of(best.search(), current, open), current);
    Optional<Solution> found =
        Scip.solve(
            branching.model,
            whole ? Scip.Effort.PROVE : Scip.Effort.IMPROVE,
            whole ? best.search().gap() : PART_GAP,
            deadline,
            best::settled);
    found.ifPresent(solution -> best.offer(branching.schedule(solution)));
    if (whole) {
      found.ifPresent(solution -> best.raise(-solution.bound() * Programmes.unit(best.search())));
    }
  }

  private static JobWindow withoutProvenDelay(JobWindow window, DelayLimits limits) {
    double[] cost = window.lateCost();
    double[] open = Arrays.copyOfRange(cost, limits.least(window.members()[0]), cost.length);
    return new JobWindow(window.members(), window.job(), window.end(), open);
  }

  private void addOffers(double[] hint) {
    Row target = model.atLeast(programme.target());
    for (int i = 0; i < hint.length; i++) {
      int offer = model.variable(Double.POSITIVE_INFINITY, programme.objective.value()[i]);
      target.plus(1, offer);
      model.hint(offer, hint[i]);
      int activation = i;
      int[] own =
          IntStream.range(0, rows.length).filter(r -> programme.offer[r] == activation).toArray();
      Arrays.stream(own).forEach(r -> rows[r].plus(1, offer));
      if (programme.objective.optional()) {
        int accepted = model.binary(0, hint[i] > 0);
        double most = Arrays.stream(own).mapToDouble(r -> programme.limit[r]).min().orElseThrow();
        model.atMost(0).plus(1, offer).plus(-Math.max(0, most), accepted);
        Arrays.stream(own).forEach(r -> rows[r].plus(programme.headroom[r], accepted));
      }
    }
  }

  private int[] addWork(ReducedJob job, double[] rate, double[] share) {
    double energyCost = programme.objective.energyCost() * job.size;
    int[] x = model.shares(job.cells, c -> 0);
    int[] q = model.shares(job.shares, i -> -energyCost * job.shareEnergy[i]);
    rates.add(x);
    shares.add(q);
    Row work = model.exactly(job.window.job().length());
    for (int c = 0; c < x.length; c++) {
      work.plus(job.steps[c], x[c]);
      model.hint(x[c], rate[c]);
      if (job.firstShare[c + 1] > job.firstShare[c]) {
        Row withinRate = model.atMost(0).plus(-1, x[c]);
        for (int i = job.firstShare[c]; i < job.firstShare[c + 1]; i++) {
          withinRate.plus(1, q[i]);
          work.plus(job.shareWork[i], q[i]);
          model.hint(q[i], share[i]);
        }
      }
    }
    for (int r = 0; r < job.rowCell.length; r++) {
      rows[job.firstRow + r].plus(job.size, x[job.rowCell[r]]);
    }
    for (int e = 0; e < job.termRow.length; e++) {
      rows[job.firstRow + job.termRow[e]].plus(job.size * job.termLoad[e], q[job.termShare[e]]);
    }
    return x;
  }

  private void addPreemption(ReducedJob job, int[] x, double[] rate) {
    // Without quota a job pauses for no longer than its slack, which may keep it within the limit.
    int slack = job.window.steps() - job.window.job().length();
    if (!job.modes.canSpeedUp() && 1 + slack <= job.slowdowns) {
      return;
    }
    Row total = model.atMost(job.slowdowns).plus(1, x[x.length - 1]);
    for (int c = 0; c + 1 < x.length; c++) {
      int z = model.variable(1, 0);
      total.plus(1, z);
      model.hint(z, Math.max(0, rate[c] - rate[c + 1]));
      model.atLeast(0).plus(1, z).plus(-1, x[c]).plus(1, x[c + 1]);
    }
  }

  private void addLateSteps(ReducedJob job, int[] x, Run hint) {
    // The delay that probing has proven is paid in any case.
    model.addGain(-job.size * (job.window.end() - job.late - job.window.job().end()));
    int previous = Programme.NONE;
    for (int k = 0; k < job.late; k++) {
      int u = model.binary(-job.size, job.window.end() - job.late + k < hint.end());
      model.atMost(0).plus(1, x[job.cells - job.late + k]).plus(-1, u);
      if (k > 0) {
        model.atMost(0).plus(1, u).plus(-1, previous);
      }
      previous = u;
    }
  }

  private Schedule schedule(Solution solution) {
    List<Run> runs = new ArrayList<>();
    for (int p = 0; p < rates.size(); p++) {
      runs.add(
          programme.jobs.get(p).run(solution.values(rates.get(p)), solution.values(shares.get(p))));
    }
    return programme.schedule(runs);
  }
}

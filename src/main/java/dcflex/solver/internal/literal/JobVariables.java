package dcflex.solver.internal.literal;

import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.LinearModel.Row;
import dcflex.solver.internal.ortools.Solution;
import dcflex.workload.Job;

/**
 * One job's rate x, slowdown z and shares q of its other {@link Modes}, each from 0 to 1. They
 * exist only within the job's window.
 */
final class JobVariables {
  final Job job;
  final int first;
  final int end;
  final Modes modes;

  private final int index;
  private final int[] x;
  private final int[] z;

  /** For each step, the shares of the modes from {@link Modes#OTHER} on that the step allows. */
  private final int[][] q;

  JobVariables(
      LinearModel model,
      Problem problem,
      Modes allowed,
      boolean[] inCall,
      int index,
      double energyCost) {
    this.index = index;
    job = problem.horizon().jobs().get(index);
    first = job.pinned() ? job.start() : job.release();
    end = problem.deadline(job);
    modes = job.pinned() ? new Modes(0, PowerCurve.LINEAR) : allowed;
    x = model.shares(end - first, i -> 0);
    z = model.shares(end - first, i -> 0);
    q = new int[end - first][];
    for (int t = first; t < end; t++) {
      q[t - first] =
          model.shares(
              modes.count(inCall[t]) - Modes.OTHER,
              i -> -energyCost * job.size() * modes.extraEnergy(Modes.OTHER + i));
      model.name(x(t), name("rate", t));
      model.name(z(t), name("slowdown", t));
      for (int mode = Modes.OTHER; mode < modes(t); mode++) {
        model.name(q(mode, t), name(modes.name(mode), t));
      }
    }
  }

  /** The name of a variable or a constraint of this job. */
  String name(String kind) {
    return kind + "_job" + index;
  }

  String name(String kind, int t) {
    return name(kind) + "_step" + t;
  }

  int x(int t) {
    return x[t - first];
  }

  int z(int t) {
    return z[t - first];
  }

  int q(int mode, int t) {
    return q[t - first][mode - Modes.OTHER];
  }

  /** The number of modes that step {@code t} allows. */
  int modes(int t) {
    return Modes.OTHER + q[t - first].length;
  }

  /** Adds a multiple of the job's speed, power or resources in step {@code t} to a row. */
  void addTo(Row row, double factor, double[] ofMode, int t) {
    row.plus(factor, x(t));
    for (int mode = Modes.OTHER; mode < modes(t); mode++) {
      if (ofMode[mode] != 1) {
        row.plus(factor * (ofMode[mode] - 1), q(mode, t));
      }
    }
  }

  Run run(Solution solution) {
    double[][] shares = modes.newShares(x.length);
    for (int t = first; t < end; t++) {
      for (int mode = Modes.OTHER; mode < modes(t); mode++) {
        shares[mode][t - first] = solution.value(q(mode, t));
      }
    }
    return modes.run(first, solution.values(x), shares);
  }
}

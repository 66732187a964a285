package dcflex.solver.internal;

import dcflex.model.Activation;
import dcflex.model.Run;
import dcflex.model.Schedule;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Takes the caps out of the calls that a schedule declines, since caps are for calls only. */
final class DeclinedCalls {
  private DeclinedCalls() {}

  /**
   * The jobs run at full speed there instead, on the same resources, and stop when their work is
   * done. That adds no delay, no slowdown and no load to a call that is accepted.
   */
  static Schedule uncapped(SearchProblem search, Schedule schedule) {
    Modes modes = search.modes();
    if (!search.sells() || !modes.hasCaps()) {
      return schedule;
    }
    boolean[] inCall = new boolean[search.problem().horizon().steps()];
    for (Activation call : search.accepted(schedule).problem().activations()) {
      Arrays.fill(inCall, call.start(), call.end(), true);
    }
    return search.schedule(
        IntStream.range(0, schedule.runs().size())
            .mapToObj(j -> uncapped(schedule, j, modes, inCall))
            .toList());
  }

  private static Run uncapped(Schedule schedule, int job, Modes modes, boolean[] inCall) {
    Run run = schedule.runs().get(job);
    double[] rate = new double[run.end() - run.first()];
    double[][] shares = modes.newShares(rate.length);
    double left = schedule.problem().horizon().jobs().get(job).length();
    for (int k = 0, t = run.first(); k < rate.length && left > 1e-9; k++, t++) {
      double speed = run.rate(t);
      for (int mode = Modes.OTHER; mode < modes.count(inCall[t]); mode++) {
        speed += modes.share(run, mode, t) * (modes.speed[mode] - 1);
      }
      double needed = speed > left ? left / speed : 1;
      rate[k] = needed * run.rate(t);
      for (int mode = Modes.OTHER; mode < modes.count(inCall[t]); mode++) {
        shares[mode][k] = needed * modes.share(run, mode, t);
      }
      left -= needed * speed;
    }
    return modes.run(run.first(), rate, shares);
  }
}

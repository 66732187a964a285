package dcflex.operation;

import java.util.Arrays;

/**
 * What a battery does in each step, knowing nothing of the next. It gives all that it can as soon
 * as that is needed, and takes all that it can as soon as there is room, so no rule with foresight
 * leaves less energy unserved.
 */
final class Dispatch {
  /** The kW that it gives; negative while it charges. */
  private final double[] flow;

  /** The kWh that it lacks of being full, after each step. */
  private final double[] drawn;

  /** Follows a site that wants so many kW above its limit in each step; negative for room. */
  Dispatch(double[] excess, double stepHours, Battery battery) {
    flow = new double[excess.length];
    drawn = new double[excess.length];
    double lacking = 0;
    for (int t = 0; t < excess.length; t++) {
      double wanted = Math.min(battery.kilowatts(), Math.abs(excess[t]));
      if (excess[t] > 0) {
        boolean lasts = lacking + wanted * stepHours <= battery.kilowattHours();
        flow[t] = lasts ? wanted : (battery.kilowattHours() - lacking) / stepHours;
        lacking = Math.min(battery.kilowattHours(), lacking + wanted * stepHours);
      } else {
        double kept = stepHours * battery.efficiency();
        flow[t] = 0 - Math.min(wanted, lacking / kept);
        lacking = Math.max(0, lacking - wanted * kept);
      }
      drawn[t] = lacking;
    }
  }

  /** The battery of the least kW that serves every excess, and of the least kWh at those kW. */
  static Battery smallest(double[] excess, double stepHours, double efficiency) {
    double kw = Arrays.stream(excess).reduce(0, Math::max);
    Dispatch endless =
        new Dispatch(excess, stepHours, new Battery(kw, Double.MAX_VALUE, efficiency));
    return new Battery(kw, Arrays.stream(endless.drawn).reduce(0, Math::max), efficiency);
  }

  double flow(int t) {
    return flow[t];
  }

  double drawn(int t) {
    return drawn[t];
  }
}

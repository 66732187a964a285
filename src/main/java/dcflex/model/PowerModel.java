package dcflex.model;

import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a centre draws, and the one place that turns load into kW. A load is counted in busy GPUs,
 * cores or nodes; a capped one counts as its share on the {@link PowerCurve}. Immutable.
 *
 * <pre>{@code
 * PowerModel.of(0.4).withIdleKw(0.063).withPue(1.2).withCurve(PowerCurve.named("a100-inference"))
 * }</pre>
 */
public final class PowerModel {
  /** The paper's nominal centre: 1 kW for a busy resource, and nothing else. */
  public static final PowerModel NOMINAL = of(1);

  private final double busyKw;
  private final double idleKw;
  private final double fixedKw;
  private final double pue;
  private final PowerCurve curve;

  private PowerModel(double busyKw, double idleKw, double fixedKw, double pue, PowerCurve curve) {
    this.busyKw = Require.number(Setting.POWER_KW, busyKw, busyKw > 0, "a number above 0");
    String belowBusy = "0 or more, and less than the busy " + Words.of(busyKw) + " kW";
    this.idleKw =
        Require.number(Setting.IDLE_KW, idleKw, idleKw >= 0 && idleKw < busyKw, belowBusy);
    this.fixedKw = Require.number(Setting.FIXED_POWER_KW, fixedKw, fixedKw >= 0, "0 or more");
    this.pue = Require.number(Setting.PUE, pue, pue >= 1, "a factor of 1 or more, such as 1.2");
    this.curve = curve;
  }

  /** The paper's model, in which one busy resource draws so many kW and an idle one nothing. */
  public static PowerModel of(double busyKw) {
    return new PowerModel(busyKw, 0, 0, 1, PowerCurve.LINEAR);
  }

  /** Sets the kW that one idle or paused resource draws. */
  public PowerModel withIdleKw(double kw) {
    return new PowerModel(busyKw, kw, fixedKw, pue, curve);
  }

  /** Sets the kW that the centre draws besides its computers, whatever the load. */
  public PowerModel withFixedKw(double kw) {
    return new PowerModel(busyKw, idleKw, kw, pue, curve);
  }

  /** Sets the power usage effectiveness: a factor on busy and idle power, not on fixed power. */
  public PowerModel withPue(double factor) {
    return new PowerModel(busyKw, idleKw, fixedKw, factor, curve);
  }

  /** Sets how power falls with speed under a cap. */
  public PowerModel withCurve(PowerCurve caps) {
    return new PowerModel(busyKw, idleKw, fixedKw, pue, caps);
  }

  public double busyKw() {
    return busyKw;
  }

  public double idleKw() {
    return idleKw;
  }

  public double fixedKw() {
    return fixedKw;
  }

  public double pue() {
    return pue;
  }

  public PowerCurve curve() {
    return curve;
  }

  /** The kW that a load draws above idle, which giving it up saves. For 1, the paper's G. */
  public double kilowatts(double load) {
    return load * ((busyKw - idleKw) * pue);
  }

  /** The kW at the meter of a centre with this capacity. At a load of 0, the paper's G0. */
  public double totalKilowatts(double load, double capacity) {
    return kilowatts(load) + capacity * idleKw * pue + fixedKw;
  }

  private List<Object> parts() {
    return List.of(busyKw, idleKw, fixedKw, pue, curve);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowerModel that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  /** The model in words, to stand beside the kW that rest on it. */
  @Override
  public String toString() {
    return "%s kW for a busy resource and %s kW for an idle one, a PUE of %s, %s kW fixed, and %s"
        .formatted(
            Words.of(busyKw),
            Words.of(idleKw),
            Words.of(pue),
            Words.of(fixedKw),
            curve.caps().isEmpty() ? "no power caps" : "the power curve " + curve);
  }
}

package dcflex.cli;

import dcflex.model.PowerModel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the centre draws. A command that can use power caps also takes {@link CurveOptions}. */
final class PowerOptions {
  @Option(
      names = "--power-kw",
      paramLabel = "KW",
      description =
          "The kW that one busy GPU, core or node draws. A pause saves only this less --idle-kw,"
              + " times --pue. The paper's nominal value is 1.")
  @Nullable Double powerKw;

  @Option(
      names = "--idle-kw",
      paramLabel = "KW",
      description =
          "The kW that one idle or paused GPU, core or node draws. An idle GPU server draws about"
              + " 30%% of its busy power (default: 0, as in the paper).")
  double idleKw;

  @Option(
      names = "--pue",
      paramLabel = "P",
      description =
          "The power usage effectiveness: a factor for cooling and losses on busy and idle power,"
              + " not on --fixed-power-kw (default: 1).")
  double pue = 1;

  @Option(
      names = "--fixed-power-kw",
      paramLabel = "G0",
      description = "The kW that the centre draws besides, whatever its load (default: 0).")
  double fixedPowerKw;

  /** Whether the user has said anything about power. */
  boolean isGiven() {
    return powerKw != null || !model().equals(PowerModel.NOMINAL);
  }

  /** With the nominal busy power if none is given, and without a curve. */
  PowerModel model() {
    return PowerModel.of(Objects.requireNonNullElse(powerKw, PowerModel.NOMINAL.busyKw()))
        .withIdleKw(idleKw)
        .withPue(pue)
        .withFixedKw(fixedPowerKw);
  }
}

package dcflex.cli;

import dcflex.model.PowerCurve;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The service, and the model's settings. */
final class ProblemOptions {
  @Option(
      names = "--duration",
      required = true,
      paramLabel = "TIME",
      description =
          "How long each call from the grid (an activation) lasts, such as 15m or 2h. Required.")
  Duration duration = Duration.ZERO;

  @Mixin CallOptions calls;

  @Mixin ModelOptions model;

  @Mixin CurveOptions caps;

  Flexibility flexibility() {
    PowerCurve curve = caps.curve();
    return model.flexibility(() -> model.trace.centre(calls.activations != null)).powerCurve(curve);
  }

  Service service() {
    return calls.service(duration, model.trace.reading.notation());
  }
}

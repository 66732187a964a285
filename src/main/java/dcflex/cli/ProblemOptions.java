package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.TimeList;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The service, and the model's settings. */
final class ProblemOptions {
  @Option(
      names = "--duration",
      required = true,
      paramLabel = "TIME",
      description = "How long an activation lasts: 15m, 2h.")
  Duration duration = Duration.ZERO;

  @Option(
      names = "--frequency",
      paramLabel = "N",
      description = "Activations a year, at random times.")
  @Nullable Double frequency;

  @Option(
      names = "--activations",
      paramLabel = "FILE",
      description = "Instead of --frequency: one start time a line.")
  @Nullable Path activations;

  @Mixin ModelOptions model;

  Flexibility flexibility() {
    return model.flexibility(() -> model.trace.centre(activations != null));
  }

  Service service() {
    if (frequency != null && activations == null) {
      return Service.of(duration, frequency);
    }
    if (frequency != null || activations == null) {
      throw new InputException("Give either --frequency or --activations.");
    }
    return Service.at(
        duration,
        TimeList.read(new TextFile(activations), "the activation", model.trace.reading.notation()));
  }
}

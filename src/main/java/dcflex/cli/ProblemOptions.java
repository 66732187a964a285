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
      description =
          "How long each call from the grid (an activation) lasts, such as 15m or 2h. Required.")
  Duration duration = Duration.ZERO;

  @Option(
      names = "--frequency",
      paramLabel = "N",
      description = "The number of calls a year. Their times are drawn at random.")
  @Nullable Double frequency;

  @Option(
      names = "--activations",
      paramLabel = "FILE",
      description = "Instead of --frequency: a file with the start time of one call on each line.")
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

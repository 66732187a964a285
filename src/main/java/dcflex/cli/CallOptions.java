package dcflex.cli;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.TimeList;
import dcflex.model.Service;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When the grid calls: at random, or at the times in a file. */
final class CallOptions {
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

  Service service(Duration duration, Notation notation) {
    if (frequency != null && activations == null) {
      return Service.of(duration, frequency);
    }
    if (frequency != null || activations == null) {
      throw new InputException("Give either --frequency or --activations.");
    }
    return Service.at(
        duration, TimeList.read(new TextFile(activations), "the activation", notation));
  }
}

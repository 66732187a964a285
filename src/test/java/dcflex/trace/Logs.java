package dcflex.trace;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Readers of logs that a test writes out in full. */
final class Logs {
  private Logs() {}

  static TraceReader reader(Path folder, String... texts) {
    return TraceReader.of(List.of(texts).stream().map(text -> write(folder, text)).toList());
  }

  private static Path write(Path folder, String text) {
    try {
      return Files.writeString(Files.createTempFile(folder, "jobs", ""), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** All that was assumed, as one text. */
  static String notes(Trace trace) {
    return String.join("\n", trace.origin().assumptions());
  }
}

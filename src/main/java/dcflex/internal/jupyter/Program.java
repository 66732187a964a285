package dcflex.internal.jupyter;

import dcflex.internal.concurrent.Parallel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs pip or Jupyter to its end. */
final class Program {
  private Program() {}

  /** Returns what it printed. If it fails, the exception holds the last line of its complaint. */
  static String output(String... command) throws IOException {
    Path errors = Files.createTempFile("dcflex-errors", ".log");
    try {
      Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
      process.getOutputStream().close();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        String complaint = new String(Files.readAllBytes(errors), StandardCharsets.UTF_8).strip();
        throw new IOException(
            command[0] + ": " + complaint.substring(complaint.lastIndexOf('\n') + 1));
      }
      return output;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    } finally {
      Files.deleteIfExists(errors);
    }
  }
}

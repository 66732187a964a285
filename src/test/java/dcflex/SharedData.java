package dcflex;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Real data that the project may not ship, for tests that are skipped without it. */
public final class SharedData {
  private SharedData() {}

  /** A file or folder under DCFLEX_DATA; skips the calling test where it is absent. */
  public static Path require(String relative) {
    String folder = System.getenv("DCFLEX_DATA");
    assumeTrue(
        folder != null && Files.exists(Path.of(folder, relative)),
        "needs " + relative + " in the folder that DCFLEX_DATA names");
    return Path.of(folder, relative);
  }
}

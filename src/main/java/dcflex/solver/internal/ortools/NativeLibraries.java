package dcflex.solver.internal.ortools;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import dcflex.InputException;

/** Loads OR-Tools' native libraries, which it first unpacks into Java's temporary folder. */
public final class NativeLibraries {
  private static boolean loaded;

  private NativeLibraries() {}

  /** Loads the libraries once, or explains why they cannot be loaded. */
  public static synchronized void load() {
    if (loaded) {
      return;
    }
    try {
      Loader.loadNativeLibraries();
      // The loader hides its own failure on Linux and macOS; only a native call reveals it.
      MPSolver.infinity();
    } catch (LinkageError | RuntimeException e) {
      throw unusableFolder(e);
    }
    loaded = true;
  }

  static String folder() {
    return System.getProperty("java.io.tmpdir");
  }

  static InputException unusableFolder(Throwable cause) {
    return new InputException(
        ("OR-Tools cannot run from the temporary folder %s. The folder must exist, have 100 MB"
                + " free and allow programs to run (no noexec mount). Free some space, or choose"
                + " another folder with DCFLEX_JAVA_OPTS=-Djava.io.tmpdir=FOLDER.")
            .formatted(folder()),
        cause);
  }
}

package dcflex.cli;

import dcflex.model.PowerCurve;
import java.io.File;
import java.nio.file.Path;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The power caps that jobs may run under. */
final class CurveOptions {
  @Option(
      names = "--power-curve",
      paramLabel = "NAME|FILE",
      completionCandidates = Names.class,
      description =
          "Let jobs run under power caps during calls. Give one of ${COMPLETION-CANDIDATES}, or a"
              + " CSV file with the columns speed and power and a row at speed 0 (default: no"
              + " caps).")
  @Nullable String nameOrFile;

  /** The shipped curves, read only when the help is shown. */
  static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return PowerCurve.names().iterator();
    }
  }

  PowerCurve curve() {
    if (nameOrFile == null) {
      return PowerCurve.LINEAR;
    }
    boolean isName = nameOrFile.matches("[\\w-]*") && !new File(nameOrFile).isFile();
    return isName ? PowerCurve.named(nameOrFile) : PowerCurve.read(Path.of(nameOrFile));
  }
}

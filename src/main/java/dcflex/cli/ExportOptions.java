package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.io.AtomicFile;
import dcflex.solver.PaperModel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Writes the programme behind an answer, for other solvers. */
final class ExportOptions {
  @Option(
      names = "--export-model",
      paramLabel = "FILE.mps|.lp",
      description =
          "Also write the optimisation model, for Gurobi, HiGHS, JuMP or Pyomo. With several"
              + " horizons, each file's name gets its horizon's number: model-0.mps, model-1.mps.")
  @Nullable Path file;

  /** Refuses a file that could not be written, before time is spent on solving. */
  void check() {
    if (file != null) {
      if (!file.toString().matches("(?is).*\\.(mps|lp)")) {
        throw new InputException("--export-model is '" + file + "'. End the name in .mps or .lp.");
      }
      AtomicFile.requireWritable(file);
    }
  }

  /** Builds and writes one model at a time, of the results of a window with so many horizons. */
  <T> void write(List<T> results, int horizons, Function<T, PaperModel<?>> modelOf) {
    if (file == null) {
      return;
    }
    for (T result : results) {
      PaperModel<?> model = modelOf.apply(result);
      String number = horizons > 1 ? "-" + model.problem().horizon().index() : "";
      model.export(Path.of(file.toString().replaceFirst("\\.\\w+\\z", number + "$0")));
    }
  }
}

package dcflex.study.internal.sweep;

import dcflex.internal.io.AtomicFile;
import dcflex.internal.store.ResultFiles;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Replaces the stored results of a plan. The old ones are discarded once: an empty marker file
 * stands in the store until the plan is complete, so that a run that is stopped and repeated keeps
 * its new results.
 */
public record Recomputation(Path folder, Plan plan) {
  /** Discards the plan's results, unless an unfinished run has done so already. */
  public void begin() {
    if (!Files.exists(marker())) {
      new SolverStore(folder, false).discard(plan);
      AtomicFile.write(marker(), "");
    }
  }

  public void finish() {
    ResultFiles.delete(marker());
  }

  private Path marker() {
    return folder.resolve("recomputing-v1-" + plan.key());
  }
}

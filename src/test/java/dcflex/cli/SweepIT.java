package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dcflex.Script;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SweepIT {
  @TempDir Path folder;

  private static long rows(Path store) throws IOException {
    long rows = 0;
    for (File file : FileUtils.listFiles(store.toFile(), new String[] {"csv"}, true)) {
      rows +=
          file.getName().startsWith("flexibility")
              ? Files.readAllLines(file.toPath()).size() - 1
              : 0;
    }
    return rows;
  }

  @Test
  void aKilledSweepLosesNothing() throws Exception {
    Path store = Files.createDirectory(folder.resolve("store"));
    Script sweep =
        new Script(
            folder,
            "./dcflex",
            "sweep",
            "--traces",
            "demo-general",
            "--max-delays",
            0.2,
            "--draws",
            4,
            "--store",
            store);
    Process first = sweep.start();
    while (first.isAlive()
        && FileUtils.listFiles(store.toFile(), new String[] {"csv"}, false).size() < 2) {
      Thread.sleep(20);
    }
    first.destroyForcibly().waitFor();
    long kept = rows(store);
    assertThat(kept).isBetween(1L, 287L);
    assertThat(sweep.succeed()).contains("288 results, " + (288 - kept) + " computed now");
  }

  @Test
  void aKilledArrayTaskRunsAgainAndThePartsMerge() throws Exception {
    assumeTrue(
        Script.find("sbatch").isPresent() && System.getProperty("user.name").equals("root"),
        "needs Slurm, and root to start it");
    Path store = folder.resolve("it's a $store 100%");
    String killOneTask =
        """
        "$@" &
        until task=$(squeue --noheader --states=RUNNING --format=%i | head -1) && [ -n "$task" ]; do kill -0 $! || exit 1; sleep 0.1; done
        scancel "$task"
        wait $!
        """;
    String output =
        new Script(
                folder,
                "environment/slurm.sh",
                "bash",
                "-c",
                killOneTask,
                "-",
                "./dcflex",
                "sweep",
                "--slurm",
                "--parts",
                2,
                "--threads",
                1,
                "--traces",
                "demo-general",
                "--max-delays",
                0.2,
                "--draws",
                3,
                "--store",
                store)
            .succeed();
    assertThat(output)
        .contains("did not finish and are submitted again", "216 results, 216 computed now");
    assertThat(rows(store)).isEqualTo(216);
    assertThat(store.toFile().list()).hasSize(2).allMatch(name -> name.endsWith(".csv"));
  }
}

package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dcflex.Script;
import dcflex.internal.io.Glob;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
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
    while (first.isAlive() && Glob.in(store, "flexibility*.csv").isEmpty()) {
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
    // A task left to run could finish before scancel reaches it. So part 0 waits, on its first
    // start only, and leaves its id in a link.
    Path prolog =
        Files.writeString(
            folder.resolve("prolog"),
            """
            #!/bin/sh
            if [ "$SLURM_ARRAY_TASK_ID" = 0 ] && ln -s "${SLURM_ARRAY_JOB_ID}_0" "$0.waiting"; then exec sleep 600; fi
            """);
    Files.setPosixFilePermissions(prolog, PosixFilePermissions.fromString("rwx------"));
    String killOneTask =
        """
        "$@" &
        until task=$(readlink "$0"); do kill -0 $! || exit 1; sleep 0.1; done
        scancel "$task"
        wait $!
        """;
    String output =
        new Script(
                folder,
                "env",
                "DCFLEX_SLURM_SETTINGS=TaskProlog=" + prolog,
                "environment/slurm.sh",
                "bash",
                "-c",
                killOneTask,
                prolog + ".waiting",
                "./dcflex",
                "sweep",
                "--slurm",
                "--sbatch=--parsable",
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
        .contains(
            "The parts 0 did not finish and are submitted again", "216 results, 216 computed now");
    assertThat(rows(store)).isEqualTo(216);
    assertThat(store.toFile().list()).hasSize(2).allMatch(name -> name.endsWith(".csv"));
  }
}

package dcflex.study.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Script;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JobArrayTest {
  /** Stands in for a task: prints what its Java was given. */
  static final class Probe {
    private Probe() {}

    public static void main(String[] args) {
      MemoryUsage heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage();
      System.out.printf(
          Locale.ROOT,
          "starts at %d MB, may reach %.0f GB, %d processors, %s, %s, %s%n",
          heap.getInit() >> 20,
          (double) heap.getMax() / (1 << 30),
          Runtime.getRuntime().availableProcessors(),
          System.getProperty("mine"),
          System.getenv("DCFLEX_DATA"),
          List.of(args));
    }
  }

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "SLURM_MEM_PER_NODE=2048, -Dmine=*, 1 GB",
    "SLURM_MEM_PER_CPU=2048, -Dmine=*, 3 GB",
    "SLURM_MEM_PER_NODE=0, -Dmine=*, 6 GB",
    "SLURM_MEM_PER_NODE=2048, -Dmine=* -Xmx4g, 4 GB"
  })
  void aTaskIsSizedByItsAllocationOnAHugeNodeAndGetsTheUsersOptions(
      String memory, String options, String heap) throws Exception {
    Map<String, String> submitter =
        Map.of("DCFLEX_JAVA_OPTS", "-XX:MaxRAM=512g " + options, "DCFLEX_DATA", "it's $here");
    Path script =
        Files.writeString(
            folder.resolve("task.sh"),
            new TaskScript(Probe.class, List.of("a b"), submitter).text(Path.of("parts")));
    assertThat(
            new Script(
                    folder,
                    "env",
                    "-i",
                    memory,
                    "SLURM_CPUS_ON_NODE=3",
                    "SLURM_ARRAY_TASK_ID=7",
                    "/bin/sh",
                    script)
                .succeed())
        .contains(
            "starts at 64 MB, may reach "
                + heap
                + ", 3 processors, *, it's $here, [a b, --part-folder=parts, --part=7]");
  }

  @ParameterizedTest
  @CsvSource({
    "Submitted batch job 12, true",
    "Submitted batch job 12 on cluster north, true",
    "12, true",
    "12;north, true",
    "sbatch: error: Batch job submission failed: 12 is too many, false"
  })
  void anAcceptedArrayIsRecognisedWithOrWithoutParsable(String answer, boolean accepted) {
    assertThat(JobArray.namesAJob("sbatch: a site's notice\n" + answer)).isEqualTo(accepted);
  }
}

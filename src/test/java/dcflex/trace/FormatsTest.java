package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.Quietly;
import dcflex.SharedData;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded properties of every reader, and the shared samples. */
class FormatsTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Exports.class)
  void randomJobsReadBackWithNothingSet(Exports format) throws IOException {
    for (int seed = 0; seed < 12; seed++) {
      List<Exports.Job> jobs = Exports.random(seed, 1 + 7 * seed, 30);
      Trace trace = Traces.read(format.write(jobs, folder), ZoneOffset.UTC);
      assertThat(Exports.runs(trace)).as("seed %s", seed).isEqualTo(Exports.runs(jobs));
      assertThat(trace.origin().assumptions())
          .as("seed %s", seed)
          .hasSize(format == Exports.KUBERNETES ? 1 : 0);
    }
  }

  /** Fails for a new format until {@link Exports} can write it, and so test it. */
  @Test
  void everyFormatIsDetectedAndCanBeNamed() throws IOException {
    Set<String> detected = new HashSet<>();
    for (Exports export : Exports.values()) {
      TraceReader reader = TraceReader.of(List.of(export.write(Exports.random(1, 5, 30), folder)));
      Trace trace = reader.read();
      detected.add(trace.origin().format());
      assertThat(reader.format(trace.origin().format()).read().origin()).isEqualTo(trace.origin());
    }
    assertThat(detected).containsExactlyInAnyOrderElementsOf(TraceReader.formats());
  }

  @ParameterizedTest
  @CsvSource({
    "TABLE, PLAIN",
    "SACCT, SACCT",
    "SACCT_JSON, SACCT_JSON",
    "PBS, PBS",
    "SWF, SWF",
    "PHILLY, PHILLY",
    "PAI, PAI"
  })
  void eachConstantChoosesItsReader(Format format, Exports export) throws IOException {
    Path file = export.write(Exports.random(1, 5, 30), folder);
    assertThat(TraceReader.of(List.of(file)).format(format).read().size()).isEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource(Exports.class)
  void aMutatedFileEndsInJobsOrAClearError(Exports format) throws IOException {
    Path file = format.write(Exports.random(1, 5, 30), folder);
    byte[] whole = Files.readAllBytes(file);
    byte[] likely = "0123456789-+.,;:|\"\n =/{}[]KeE".getBytes(StandardCharsets.UTF_8);
    Random random = new Random(1);
    int refused = 0;
    for (int round = 0; round < 150; round++) {
      byte[] bytes =
          Arrays.copyOf(whole, round % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
      for (int change = random.nextInt(4); change > 0; change--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean()
                ? likely[random.nextInt(likely.length)]
                : (byte) random.nextInt(256);
      }
      try {
        assertThat(Traces.read(Files.write(file, bytes), ZoneOffset.UTC).resourceHours())
            .isFinite()
            .isNotNegative();
      } catch (InputException e) {
        assertThat(e).hasMessageContaining(file.toString());
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }

  /** The totals come from a separate script. */
  @ParameterizedTest
  @CsvSource({
    "acme-trace_seren.csv, GPU, 2, 6.2444", "helios-cluster_log.csv, GPU, 3, 198.0769",
        "alcf-djc.csv, CORE, 3, 590629.5467",
    "alcf-job-log-2015.csv, NODE, 3, 36914.3467", "sacct-parsable-gpu-steps.txt, GPU, 21, 892.4714",
        "sacct-fixed-gpu-steps.txt, GPU, 21, 892.4714",
    "sacct-parsable-all-fields.txt, CORE, 2, 3775.5917",
        "sacct-parsable-k-suffix.txt, NODE, 4, 36369.0667",
        "sacct-parsable-noheader.txt, CORE, 100, 10728.7089",
    "sacct-fixed-allocations.txt, CORE, 30, 0.1358", "pbs-pro-accounting.log, CORE, 5, 0.6550",
        "pbs-torque-accounting.log, CORE, 9, 2154.6867",
    "philly-cluster_job_log.json, GPU, 2, 429.4578", "pai_task_table.csv, GPU, 1, 0.0053"
  })
  void eachSampleHasItsKnownTotal(String file, Resource resource, int jobs, double hours) {
    String names =
        "JobID,JobIDRaw,Cluster,Partition,QOS,Account,Group,GID,User,UID,Submit,Eligible,Start,End,Elapsed,ExitCode,State,NNodes,NCPUS,ReqCPUS,ReqMem,ReqTRES,AllocTRES,Timelimit,NodeList,JobName";
    Trace trace =
        TraceReader.of(List.of(SharedData.require("formats/" + file)))
            .resource(resource)
            .header(file.contains("noheader") ? List.of(names.split(",", -1)) : List.of())
            .read();
    assertThat(trace.size()).isEqualTo(jobs);
    assertThat(trace.resourceHours()).isCloseTo(hours, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "sacct-fixed-no-start.txt, needs a start",
    "sacct-parsable-noheader.txt, TraceReader.header",
    "pai_job_table.csv, has no sizes",
    "pm100-columns.tsv, needs a start",
    "titan-rur-columns.txt, needs a start"
  })
  void samplesWithoutTimesOrSizesAreRefused(String file, String reason) {
    Path sample = SharedData.require("formats/" + file);
    assertThatThrownBy(() -> Traces.read(sample, ZoneOffset.UTC)).hasMessageContaining(reason);
  }
}

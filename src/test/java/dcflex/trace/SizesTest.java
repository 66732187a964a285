package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How many GPUs, cores or nodes a job held. */
class SizesTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private TraceReader job(String names, String values) {
    return Logs.reader(
        folder, "JobID|Start|End|" + names + "\n1|2024-03-04|2024-03-05|" + values + "\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      value = {
        "AllocTRES ^ gres/gpu:1g.10gb=7,gres/gpu=7 ^ 1",
        "AllocTRES ^ gres/gpu:a100=1,gres/gpu:a100_3g.20gb=7,gres/gpu=8 ^ 4",
        "AllocTRES ^ gres/gpu:h100_1g.12gb=14 ^ 2",
        "AllocTRES ^ gres/gpu:2g.12gb=1 ^ 0.5",
        "AllocTRES ^ gres/gpu:1c.3g.20gb=7 ^ 1",
        "AllocTRES ^ gres/gpu:a100_80gb=2,gres/gpumem=80G ^ 2",
        "AllocTRES ^ gres/gpu:a10g=2 ^ 2",
        "AllocGRES ^ gpu:tesla:2(IDX:0,1),gpu:k80:1 ^ 3",
        "AllocGRES|NNodes ^ 7696487:4|2 ^ 4",
        "ReqGRES|NNodes ^ gpu:2|3 ^ 6",
        "ReqGRES|NNodes ^ gpu|3 ^ 3",
        "ReqGRES|NNodes ^ gpu:v100|3 ^ 3",
        "ReqGRES|NNodes ^ PER_JOB:gpu:2|3 ^ 2",
        "ReqGRES|NNodes|NTasks ^ PER_TASK:gpu:2|3|5 ^ 10",
        "ReqGRES|AllocTRES ^ PER_NODE:gpu:v100:2|cpu=8,node=2 ^ 4",
        "ReqTRES|AllocTRES ^ gres/gpu=1|gres/gpu=4 ^ 4",
        "tres_per_node|num_nodes ^ gres/gpu:a100:2|2 ^ 4",
        "tres_alloc ^ 1=8,4=2,1001=3,1002=3 ^ 3",
        "tres_alloc ^ 1=8,2=4000,4=2 ^ 8",
        "gpus_per_node|nodes ^ 4|3 ^ 12",
        "num_gpu|gpu_milli ^ 1|250 ^ 0.25",
        "gpu_milli ^ 1500 ^ 1.5",
        "gpus|gpu_type ^ 7|A100-MIG-2g.10gb ^ 2",
        "plan_gpu|inst_num ^ 25|6 ^ 1.5",
        "cpu_request ^ 500m ^ 0.5",
        "RequestCpus ^ 6 ^ 6",
        "TotalCPU|NNodes ^ 01:00:00|2 ^ 2",
        "cpus_req|cpus_alloc ^ 1|2 ^ 2"
      })
  void eachNotationGivesItsSize(String names, String values, double size) {
    assertThat(job(names, values).read().resources(0)).isCloseTo(size, within(1e-9));
  }

  @Test
  void sharedGpusCountOnceTheirNumberIsGiven() {
    TraceReader reader = job("AllocTRES", "cpu=1,gres/mps=50").resource(Resource.GPU);
    assertThatThrownBy(reader::read)
        .hasMessageContainingAll("gres/mps", "TraceReader.shardsPerGpu");
    assertThat(reader.shardsPerGpu(100).read().resources(0)).isEqualTo(0.5);
  }

  @Test
  void givenIdsOverruleTheGuess() {
    assertThat(job("tres_alloc", "1001=50,1002=1,1003=2").gpuTres(1002, 1003).read().resources(0))
        .isEqualTo(3);
  }

  @Test
  void anExportWithNoGpusNamesTheLikelyCause() {
    TraceReader reader = job("AllocTRES", "cpu=8,node=1");
    assertThatThrownBy(reader.resource(Resource.GPU)::read)
        .hasMessageContaining("AccountingStorageTRES");
    assertThat(Logs.notes(reader.read())).isEmpty();
  }
}

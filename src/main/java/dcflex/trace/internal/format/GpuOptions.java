package dcflex.trace.internal.format;

import java.util.Map;
import java.util.Optional;

/**
 * What a Slurm cluster's configuration says of its GPUs, and its job records do not.
 *
 * @param shardsPerGpu how many shards or MPS units make one GPU
 * @param tresNames the names, such as gres/gpu, of the ids in Slurm's database; or empty if unknown
 */
public record GpuOptions(Optional<Double> shardsPerGpu, Map<String, String> tresNames) {
  static final GpuOptions UNKNOWN = new GpuOptions(Optional.empty(), Map.of());

  /** The name of a resource that may be given by its id. */
  public String nameOf(String resource) {
    return tresNames.getOrDefault(resource, resource);
  }
}

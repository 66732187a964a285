package dcflex.trace.internal.format.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.trace.Field;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.MigSlices;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.slurm.SlurmResources;
import dcflex.trace.internal.format.table.JsonTable;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The output of {@code kubectl get pods -o json}. A run lasts from the first start to the last end
 * of a pod's containers that hold the resource. A restarted pod also lists the run before its last.
 */
public final class KubernetesFormat implements TraceFormat {
  private static final Pattern POD = Pattern.compile("\"kind\"\\s*:\\s*\"Pod(List)?\"");
  private static final Pattern GPU =
      Pattern.compile(".*/(gpu|gaudi|mig-.*)|gpu\\.intel\\.com/(i915|xe)");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return takesColumns(options.columns().keySet())
        && JsonJobs.opens(opening)
        && POD.matcher(opening).find();
  }

  @Override
  public boolean takesColumns(Set<Field> named) {
    return Set.of(Field.SIZE).containsAll(named);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    if (records.resource() == Resource.NODE) {
      return false;
    }
    records.noteCountingColumns(
        "start = startedAt, end = finishedAt, submit = creationTimestamp, size = the containers'"
            + " resources (%s), id = namespace/name");
    records.remark(
        "kubectl lists only the pods that still exist, so the work of deleted pods is missing.");
    JsonJobs log = new JsonJobs(file);
    log.forEach(
        "metadata",
        "Export with kubectl get pods -o json.",
        pod -> new Pod(log, pod, records).add());
    return true;
  }

  private record Pod(JsonJobs log, JsonNode pod, Records records) {
    void add() {
      if (!pod.path("kind").asText("Pod").equals("Pod")) {
        records.skip("other_record", log.line());
      } else if (Stream.of("lastState", "state").filter(this::addRun).toList().isEmpty()) {
        boolean ran =
            pod.at("/status/phase").asText().matches("Succeeded|Failed")
                && pod.path("status").has("startTime");
        records.skip(
            ran ? "unknown_start" : "never_started",
            log.line(),
            ran ? Double.NaN : 0,
            pod.at("/spec/containers").valueStream().mapToDouble(this::size).sum());
      }
    }

    /** Adds the run that the containers have under this key, and tells whether there is one. */
    private boolean addRun(String key) {
      DoubleSummaryStatistics times = new DoubleSummaryStatistics();
      double size = 0;
      boolean started = false;
      boolean running = false;
      for (JsonNode status : pod.at("/status/containerStatuses")) {
        JsonNode state =
            status.path(key).path(status.path(key).has("running") ? "running" : "terminated");
        double held =
            pod.at("/spec/containers")
                .valueStream()
                .filter(container -> container.path("name").equals(status.path("name")))
                .mapToDouble(this::size)
                .sum();
        double start = time(state, "startedAt");
        started |= start > 0;
        if (start > 0 && held > 0) {
          double end = time(state, "finishedAt");
          size += held;
          running |= Double.isNaN(end);
          times.accept(start);
          times.accept(end > start ? end : start);
          if (key.equals("state") && status.path("restartCount").asInt() > 1) {
            records.assume(
                "of a pod that restarted often, only the last two runs are listed", log.line());
          }
        }
      }
      if (size == 0) {
        if (started) {
          records.skip("no_resources", log.line());
        }
        return started;
      }
      JsonNode about = pod.path("metadata");
      String by = records.options().protectBy();
      Records.Run run =
          new Records.Run(
              about.path("namespace").asText() + "/" + about.path("name").asText(),
              time(about, "creationTimestamp"),
              times.getMin(),
              running ? Double.NaN : times.getMax(),
              size,
              Stream.of(pod, about)
                  .flatMap(node -> JsonTable.at(node, by))
                  .anyMatch(value -> records.options().protects(value.asText())));
      if (running) {
        records.addUnfinished(log.line(), run, Double.NaN);
      } else {
        records.add(log.line(), run);
      }
      return true;
    }

    /**
     * What a container requests, or else its limit, which Kubernetes then takes for the request.
     */
    private double size(JsonNode container) {
      Map<String, JsonNode> amounts = new HashMap<>();
      container.at("/resources/limits").forEachEntry(amounts::put);
      container.at("/resources/requests").forEachEntry(amounts::put);
      String named = records.options().columns().get(Field.SIZE);
      double size = 0;
      for (Map.Entry<String, JsonNode> amount : amounts.entrySet()) {
        String name = amount.getKey().toLowerCase(Locale.ROOT);
        boolean gpus = named == null && records.resource() == Resource.GPU;
        if (gpus ? GPU.matcher(name).matches() : name.equals(named == null ? "cpu" : named)) {
          size +=
              SlurmResources.count(log.cell(name, amount.getValue()))
                  * MigSlices.share(name, records, log.line());
        } else if (gpus && name.matches(".*/(?!.*(mem|core)).*(gpu|tpu|neuron|[avhl]\\d\\d).*")) {
          records.remarkOnUnusedGpus(name);
        }
      }
      return size;
    }

    private double time(JsonNode node, String key) {
      return RunInterval.firstReading(log.cell(key, node.path(key)), records);
    }
  }
}

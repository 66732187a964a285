package dcflex.trace.internal.catalogue;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.trace.Resource;
import dcflex.trace.Trace;
import dcflex.trace.internal.JobColumns;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormats;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The layouts in which the open panel's files are published. All times in them are seconds. */
final class OpenLayouts {
  /** Lucid counts from this moment on the cluster's clock, which is read as UTC. */
  private static final long LUCID_ORIGIN = Instant.parse("2020-04-01T00:00:00Z").getEpochSecond();

  private OpenLayouts() {}

  static JobColumns read(TextFile file, String layout, Resource resource) {
    return switch (layout) {
      case "swf" ->
          Records.readFinished(
                  List.of(file), ReadOptions.DEFAULT.withFormat(TraceFormats.named("swf")))
              .jobs();
      case "lumos-csv" ->
          queued(
              file,
              0,
              "submit_time",
              "run_time",
              resource.name().toLowerCase(Locale.ROOT) + "_num");
      case "lucid-csv" -> queued(file, LUCID_ORIGIN, "submit_time", "duration", "gpu_num");
      case "arrival-csv" -> queued(file, 0, "arrival_s", "service_sec", "gpu_count");
      case "itp-csv" -> queued(file, 0, "submission_time", "duration", "num_gpu");
      case "openb-csv" -> pods(file);
      default -> throw new IllegalArgumentException("Unknown layout in the catalogue: " + layout);
    };
  }

  /**
   * Reads a table of arrivals and run times. Where it has no waits, a job's start is its arrival
   * until the trace is replayed.
   */
  private static JobColumns queued(
      TextFile file, long origin, String arrival, String run, String size) {
    JobColumns jobs = new JobColumns();
    CsvTable.read(
        file,
        List.of(arrival, run, size),
        row -> {
          Cell wait = row.get("wait_time");
          double arrived = (double) origin + row.get(arrival).number();
          double start = wait.isEmpty() ? arrived : arrived + wait.number();
          jobs.add(
              wait.line(),
              row.get(row.get("job").isEmpty() ? "job_id" : "job").text(),
              wait.isEmpty() ? Double.NaN : arrived,
              start,
              start + row.get(run).number(),
              row.get(size).number());
        });
    return jobs.from(
        origin(
            "start = " + arrival + " + wait_time if any, duration = " + run + ", size = " + size));
  }

  /** Reads Alibaba's list of pods, each of which may hold a fraction of a GPU. */
  private static JobColumns pods(TextFile file) {
    JobColumns jobs = new JobColumns();
    CsvTable.read(
        file,
        List.of("num_gpu", "gpu_milli", "creation_time", "scheduled_time", "deletion_time"),
        row -> {
          Cell start = row.get("scheduled_time");
          if (start.isEmpty()) {
            jobs.skip("never_started", start.line());
          } else {
            double gpus = row.get("num_gpu").number() * row.get("gpu_milli").number() / 1000;
            jobs.add(
                start.line(),
                row.get("name").text(),
                row.get("creation_time").number(),
                start.number(),
                row.get("deletion_time").number(),
                gpus);
          }
        });
    return jobs.from(
        origin("start = scheduled_time, end = deletion_time, size = num_gpu x gpu_milli / 1000"));
  }

  private static Trace.Origin origin(String columns) {
    return new Trace.Origin("table", columns, Map.of(), List.of());
  }
}

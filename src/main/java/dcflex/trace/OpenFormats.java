package dcflex.trace;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** The layouts in which the open panel's files are published. All times in them are seconds. */
final class OpenFormats {
  /** Lucid counts from this moment on the cluster's clock, which is read as UTC. */
  private static final long LUCID_ORIGIN = Instant.parse("2020-04-01T00:00:00Z").getEpochSecond();

  private OpenFormats() {}

  static Trace read(TextFile file, String format, String resource) {
    return switch (format) {
      case "swf" -> TraceReader.of(List.of()).format(Format.SWF).records(List.of(file)).trace();
      case "lumos-csv" -> queued(file, 0, "submit_time", "run_time", resource + "_num");
      case "lucid-csv" -> queued(file, LUCID_ORIGIN, "submit_time", "duration", "gpu_num");
      case "arrival-csv" -> queued(file, 0, "arrival_s", "service_sec", "gpu_count");
      case "itp-csv" -> queued(file, 0, "submission_time", "duration", "num_gpu");
      case "openb-csv" -> pods(file);
      default -> throw new IllegalArgumentException("Unknown format in the catalogue: " + format);
    };
  }

  /** Where a file has no waits, a job's start is its arrival until the trace is replayed. */
  private static Trace queued(TextFile file, long origin, String arrival, String run, String size) {
    Trace.Builder jobs = Trace.builder();
    CsvTable.read(
        file,
        List.of(arrival, run, size),
        row -> {
          Cell wait = row.get("wait_time");
          double arrived = (double) origin + row.get(arrival).number();
          double start = wait.isEmpty() ? arrived : arrived + wait.number();
          jobs.record(
              wait.line(),
              wait.isEmpty() ? Double.NaN : arrived,
              start,
              start + row.get(run).number(),
              row.get(size).number());
        });
    return jobs.build(
        origin(
            "start = " + arrival + " + wait_time if any, duration = " + run + ", size = " + size));
  }

  private static Trace pods(TextFile file) {
    Trace.Builder jobs = Trace.builder();
    CsvTable.read(
        file,
        List.of("num_gpu", "gpu_milli", "creation_time", "scheduled_time", "deletion_time"),
        row -> {
          Cell start = row.get("scheduled_time");
          if (start.isEmpty()) {
            jobs.skip("never_started", start.line());
          } else {
            double gpus = row.get("num_gpu").number() * row.get("gpu_milli").number() / 1000;
            jobs.record(
                start.line(),
                row.get("creation_time").number(),
                start.number(),
                row.get("deletion_time").number(),
                gpus);
          }
        });
    return jobs.build(
        origin("start = scheduled_time, end = deletion_time, size = num_gpu x gpu_milli / 1000"));
  }

  private static Trace.Origin origin(String columns) {
    return new Trace.Origin(Format.TABLE.word(), columns, Map.of(), List.of());
  }
}

package dcflex.trace.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Resource;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;

/** Slurm's accounting as {@code sacct --json} prints it. */
final class SacctJsonFormat implements TraceFormat {
  private static final Pattern OBJECT = Pattern.compile("\\s*\\{\\s*\"");

  /** Slurm's marks for "no value" and "infinite" in 32 bits begin here. */
  private static final long NO_VALUE = 0xfffffffeL;

  @Override
  public String name() {
    return "sacct-json";
  }

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return OBJECT.matcher(opening).lookingAt();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    records.noteColumns(
        "start = time.start, end = time.end, submit = time.submission, size = tres.allocated ("
            + records.resourceName()
            + "s), id = job_id");
    records.noteCountsResource();
    JsonJobs log = new JsonJobs(file, records);
    log.forEach(
        "time",
        "Export with sacct --json, or convert the file to CSV.",
        job ->
            log.add(
                job,
                job.path("cluster").asText() + job.path("job_id").asText(),
                time(log, job, "submission"),
                time(log, job, "start"),
                time(log, job, "end"),
                size(log, job, records.resource())));
    return true;
  }

  private static double size(JsonJobs log, JsonNode job, Resource resource) {
    Map<String, DoubleSupplier> amounts = new HashMap<>();
    for (JsonNode item : job.at("/tres/allocated")) {
      String name = item.path("name").asText("");
      amounts.put(
          item.path("type").asText()
              + (name.isEmpty() ? "" : "/" + name.strip().toLowerCase(Locale.ROOT)),
          () -> log.cell("count", item.path("count")).number());
    }
    return SlurmResources.amount(amounts, resource);
  }

  /** Slurm writes 0 for a time that was not reached. Newer versions wrap a number in an object. */
  private static double time(JsonJobs log, JsonNode job, String name) {
    JsonNode time = job.path("time").path(name);
    Cell cell = log.cell("time." + name, time.isObject() ? time.path("number") : time);
    return cell.isAbsent() || cell.number() == 0 || cell.number() >= NO_VALUE
        ? Double.NaN
        : cell.number();
  }
}

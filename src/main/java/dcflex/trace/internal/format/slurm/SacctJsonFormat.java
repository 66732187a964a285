package dcflex.trace.internal.format.slurm;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Field;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.TraceFormat;
import java.util.regex.Pattern;

/** Slurm's accounting as {@code sacct --json} prints it. */
public final class SacctJsonFormat implements TraceFormat {
  private static final Pattern SIGNS =
      Pattern.compile("\"(time|meta)\"\\s*:\\s*[{\\[]|\"jobs\"\\s*:\\s*\\[\\s*]");

  /** Slurm's marks for "no value" and "infinite" in 32 bits begin here. */
  private static final long NO_VALUE = 0xfffffffeL;

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return !options.columns().containsKey(Field.START)
        && JsonJobs.opens(opening)
        && SIGNS.matcher(opening).find();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    records.noteCountingColumns(
        "start = time.start, end = time.end, submit = time.submission, size = tres.allocated (%s),"
            + " id = job_id");
    records.noteSlurm();
    JsonJobs log = new JsonJobs(file);
    log.forEach(
        "time",
        "Export with sacct --json, or for other JSON use " + Setting.FORMAT.to("json") + ".",
        job -> {
          RunInterval run = run(log, job, records);
          boolean running = run.start() > 0 && Double.isNaN(run.end());
          Records.Run whole =
              new Records.Run(
                  job.path("job_id").asText(),
                  "/" + job.path("cluster").asText(),
                  time(log, job, "submission"),
                  run.start(),
                  running ? run.start() + number(log, job, "elapsed") : run.end(),
                  size(log, job, records),
                  log.isProtected(job, records.options()));
          if (running) {
            records.addUnfinished(log.line(), whole, Double.NaN);
          } else {
            records.add(log.line(), whole);
          }
        });
    return true;
  }

  /** Before 22.05.8, Slurm wrote the time at which a job became eligible in place of its start. */
  private static RunInterval run(JsonJobs log, JsonNode job, Records records) {
    RunInterval run = new RunInterval(time(log, job, "start"), time(log, job, "end"));
    double elapsed = number(log, job, "elapsed");
    double suspended = number(log, job, "suspended");
    elapsed += Double.isNaN(suspended) ? 0 : suspended;
    if (Double.isNaN(run.start()) && elapsed > 0 && run.end() > 0) {
      run = new RunInterval(run.end() - elapsed, run.end());
    }
    double eligible = time(log, job, "eligible");
    run =
        Double.isNaN(eligible) || run.start() == eligible
            ? run.withoutQueueing(elapsed, 0, records, log.line())
            : run.checked(elapsed, 0, records, log.line());
    return run.withoutPause(suspended, records, log.line());
  }

  private static double size(JsonJobs log, JsonNode job, Records records) {
    SlurmResources resources = new SlurmResources(records, log.line());
    for (JsonNode item : job.at("/tres/allocated")) {
      String name = item.path("name").asText("");
      resources.add(
          item.path("type").asText() + (name.isEmpty() ? "" : "/" + name.strip()),
          () -> log.cell("count", item.path("count")).number());
    }
    return resources.amount(records.resource());
  }

  /** Slurm writes 0 for a time that was not reached. */
  private static double time(JsonJobs log, JsonNode job, String name) {
    double time = number(log, job, name);
    return time == 0 ? Double.NaN : time;
  }

  /** A number under "time", or NaN. Newer versions wrap it in an object. */
  private static double number(JsonJobs log, JsonNode job, String name) {
    JsonNode time = job.path("time").path(name);
    Cell cell = log.cell("time." + name, time.isObject() ? time.path("number") : time);
    return cell.isAbsent() || cell.number() >= NO_VALUE ? Double.NaN : cell.number();
  }
}

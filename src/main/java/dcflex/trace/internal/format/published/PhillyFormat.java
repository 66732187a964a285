package dcflex.trace.internal.format.published;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.FileConventions;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.TraceFormat;
import java.util.regex.Pattern;

/** Microsoft's Philly job log, a JSON list. Each attempt of a job is a run of its own. */
public final class PhillyFormat implements TraceFormat {
  private static final Pattern LIST = Pattern.compile("\\s*\\[\\s*[{\\]]");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return LIST.matcher(opening).lookingAt() && opening.contains("\"attempts\"");
  }

  @Override
  public boolean read(TextFile file, Records records) {
    if (records.resource() == Resource.CORE) {
      return false;
    }
    records.noteCountingColumns(
        "start = start_time, end = end_time, submit = submitted_time, size = detail (%s), id ="
            + " jobid");
    JsonJobs log = new JsonJobs(file);
    FileConventions conventions =
        new FileConventions(records.options().notation(), ' ', action -> {});
    log.forEach(
        "attempts",
        "The file was taken for Philly's job log; for any other list use "
            + Setting.FORMAT.to("json")
            + ".",
        job -> addAttempts(log, job, conventions, records));
    return true;
  }

  /** A later attempt counts as submitted when the one before it ends. */
  private static void addAttempts(
      JsonJobs log, JsonNode job, FileConventions conventions, Records records) {
    if (job.path("attempts").isEmpty()) {
      records.skip("never_started", log.line());
    }
    double submit =
        time(log.cell("submitted_time", job.path("submitted_time")), conventions, records);
    int left = job.path("attempts").size();
    for (JsonNode attempt : job.path("attempts")) {
      int size = 0;
      for (JsonNode machine : attempt.path("detail")) {
        size += records.resource() == Resource.GPU ? machine.path("gpus").size() : 1;
      }
      double start = time(log.cell("start_time", attempt.path("start_time")), conventions, records);
      double end = time(log.cell("end_time", attempt.path("end_time")), conventions, records);
      boolean pinned = log.isProtected(job, records.options());
      Records.Run run =
          new Records.Run(job.path("jobid").asText(), submit, start, end, size, pinned);
      if (--left == 0 && start > 0 && Double.isNaN(end)) {
        records.addUnfinished(log.line(), run, Double.NaN);
      } else {
        records.add(log.line(), run);
      }
      submit = end;
    }
  }

  /** Reads a date and a time in the user's notation; NaN if it is absent. */
  private static double time(Cell cell, FileConventions conventions, Records records) {
    return RunInterval.firstReading(
        new Cell(cell.file(), cell.line(), cell.column(), cell.text(), conventions), records);
  }
}

package dcflex.trace.internal.format;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.trace.Resource;
import java.util.regex.Pattern;

/** Microsoft's Philly job log, a JSON list. Each attempt of a job is a run of its own. */
final class PhillyFormat implements TraceFormat {
  private static final Pattern LIST = Pattern.compile("\\s*\\[\\s*[{\\]]");

  @Override
  public String name() {
    return "philly";
  }

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return LIST.matcher(opening).lookingAt();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    if (records.resource() == Resource.CORE) {
      return false;
    }
    records.noteColumns(
        "start = start_time, end = end_time, submit = submitted_time, size = detail ("
            + records.resourceName()
            + "s), id = jobid");
    records.noteCountsResource();
    JsonJobs log = new JsonJobs(file, records);
    log.forEach(
        "attempts",
        "A JSON list is read as Philly's job log; convert any other to CSV.",
        job -> addAttempts(log, job, records));
    return true;
  }

  /** A later attempt counts as submitted when the one before it ends. */
  private static void addAttempts(JsonJobs log, JsonNode job, Records records) {
    if (job.path("attempts").isEmpty()) {
      records.skip("never_started", log.line());
    }
    double submit = log.localTime(job, "submitted_time");
    for (JsonNode attempt : job.path("attempts")) {
      int size = 0;
      for (JsonNode machine : attempt.path("detail")) {
        size += records.resource() == Resource.GPU ? machine.path("gpus").size() : 1;
      }
      double start = log.localTime(attempt, "start_time");
      double end = log.localTime(attempt, "end_time");
      log.add(job, job.path("jobid").asText(), submit, start, end, size);
      submit = end;
    }
  }
}

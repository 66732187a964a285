package dcflex.trace.internal.format.table;

import dcflex.internal.io.TextFile;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;

/**
 * A table of jobs as a JSON list of objects, or with one object a line. That is how pandas saves
 * records, and how Slurm sends finished jobs to Elasticsearch and Kafka.
 */
public final class JsonFormat implements TraceFormat, TableDialect {
  private static final String REMEDY = "Save one JSON object for each job, or convert it to CSV.";

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return JsonJobs.opens(opening);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    JsonJobs log = new JsonJobs(file);
    return JsonTable.read(
        file,
        action -> log.forEach("", REMEDY, job -> action.accept(job, log.line())),
        records,
        this);
  }

  @Override
  public boolean omitsTimesBeforeLog() {
    return true;
  }
}

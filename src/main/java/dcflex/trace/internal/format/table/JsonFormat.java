package dcflex.trace.internal.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A table of jobs as a JSON list of objects, or with one object a line. That is how pandas saves
 * records, and how Slurm sends finished jobs to Elasticsearch and Kafka.
 */
public final class JsonFormat implements TraceFormat, TableDialect {
  private static final String REMEDY = "Save one JSON object for each job, or convert it to CSV.";

  /** More fields than this are no columns, but the keys of some other structure. */
  private static final int MOST_COLUMNS = 1000;

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return JsonJobs.opens(opening);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    // A job may leave out a field, so the columns are known only after all have been seen.
    Set<String> fields = new LinkedHashSet<>();
    new JsonJobs(file).forEach("", REMEDY, job -> addFields(job, fields));
    List<String> names = List.copyOf(fields);
    return JobTable.read(
        file,
        names,
        action -> {
          JsonJobs log = new JsonJobs(file);
          log.forEach(
              "",
              REMEDY,
              job ->
                  action.accept(
                      names.stream().map(name -> job.path(name).asText("")).toList(), log.line()));
        },
        records,
        this);
  }

  private static void addFields(JsonNode job, Set<String> fields) {
    job.forEachEntry(
        (name, value) -> {
          if (value.isValueNode() && fields.size() < MOST_COLUMNS) {
            fields.add(name);
          }
        });
  }
}

package dcflex.trace.internal.format.gridengine;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.table.JobSize;
import dcflex.trace.internal.format.table.JobTable;
import dcflex.trace.internal.format.table.TableDialect;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The accounting of Grid Engine and its forks: Sun, Son of Grid Engine, Univa, Altair and Open
 * Cluster Scheduler. {@link GridEngineRows} reads its layouts.
 */
public final class GridEngineFormat implements TraceFormat, TableDialect {
  /** Each site names its own resource for GPUs. These are the usual names. */
  private static final Pattern GPUS =
      Pattern.compile(
          "(?<![\\w.-])(?:n|num_?|nvidia_?)?gpus?(?:_cards?)?=(\\d+(?:\\.\\d+)?|true)(?![\\w.])",
          Pattern.CASE_INSENSITIVE);

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return GridEngineRows.detects(opening);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    return JobTable.read(file, GridEngineRows.COLUMNS, new GridEngineRows(file), records, this);
  }

  /** The record of a parallel job counts all its slots, and each of its tasks may have one too. */
  @Override
  public Function<Row, Optional<String>> reasonToSkip(
      CsvTable rows, String idColumn, Records records) {
    return row ->
        row.get("job_number").isEmpty() && row.get("slots").isEmpty()
            ? Optional.of("other_record")
            : row.get("pe_taskid").isAbsent() ? Optional.empty() : Optional.of("job_step");
  }

  @Override
  public boolean isIntermediate(Row row) {
    return !row.get("intermediate").isEmpty();
  }

  @Override
  public Optional<JobSize> gpus(Records records) {
    return Optional.of(new JobSize("category", row -> gpus(row, records)));
  }

  private static double gpus(Row row, Records records) {
    Cell request = row.get("category");
    Matcher gpus = GPUS.matcher(request.text());
    if (!gpus.find()) {
      return 0;
    }
    if (row.get("slots").number() > 1) {
      records.assume(
          "a request for GPUs was taken to be for the whole job, not for each slot or host;"
              + " `qconf -sc` shows which holds",
          request.line());
    }
    return gpus.group(1).equalsIgnoreCase("true") ? 1 : Double.parseDouble(gpus.group(1));
  }
}

package dcflex.trace.internal.format.slurm;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.table.ColumnNames;
import dcflex.trace.internal.format.table.JobTable;
import dcflex.trace.internal.format.table.TableDialect;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that Slurm's {@code sacct} prints, parsable or in fixed width. */
public final class SacctFormat implements TraceFormat, TableDialect {
  private static final Pattern THOUSANDS = Pattern.compile("[.,](?=\\d{3}$|\\d{3}[.,])");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return JobTable.columnNames(file, options)
        .filter(names -> !ColumnNames.arePlain(names) && areSlurms(names))
        .isPresent();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    return JobTable.read(file, records, this);
  }

  private static boolean areSlurms(List<String> names) {
    return names.stream()
        .map(ColumnNames::bare)
        .anyMatch(
            name ->
                name.matches("(alloc|req)(tres|gres|cpus|nodes)|jobidraw|elapsedraw")
                    || (name.matches("ncpus|nnodes")
                        && ColumnNames.first(names, Stream.of("jobid")).isPresent()));
  }

  /** Slurm's counts are whole numbers, so a mark before three digits separates thousands. */
  @Override
  public Cell tidyCount(Cell count) {
    return count.withText(THOUSANDS.matcher(count.text()).replaceAll(""));
  }

  @Override
  public boolean isSacct() {
    return true;
  }

  @Override
  public Function<Row, Optional<String>> reasonToSkip(
      CsvTable rows, String idColumn, Records records) {
    JobSteps steps = new JobSteps(rows, idColumn, records);
    return row -> steps.test(row) ? Optional.of("job_step") : Optional.empty();
  }

  /**
   * Recognises a step by the full stop in its id, as in 123.batch. Where the id is missing or cut
   * off, a step shows by an empty user, partition or time limit.
   */
  private static final class JobSteps implements Predicate<Row> {
    private final CsvTable rows;
    private final String idColumn;
    private final Records records;
    private final Optional<String> columnOfJobsOnly;
    private @Nullable Boolean decimalIds;

    JobSteps(CsvTable rows, String idColumn, Records records) {
      this.rows = rows;
      this.idColumn = idColumn;
      this.records = records;
      columnOfJobsOnly =
          ColumnNames.first(rows.names(), Stream.of("user", "partition", "timelimit"));
    }

    @Override
    public boolean test(Row row) {
      Cell id = row.get(idColumn);
      if (idsAreDecimals(id)) {
        return false;
      }
      if (id.text().contains(".") || !(id.isEmpty() || id.text().endsWith("+"))) {
        return id.text().contains(".");
      }
      if (columnOfJobsOnly.isPresent()) {
        return row.get(columnOfJobsOnly.get()).isEmpty();
      }
      if (!id.isEmpty()) {
        throw SlurmResources.cutOff(id, "JobID%30");
      }
      records.assume(
          "with no JobID, rows were taken for jobs, not steps; export JobID, or use sacct"
              + " --allocations",
          id.line());
      return false;
    }

    /** Whether every id ends in .0 because a data frame took the ids for decimal numbers. */
    private boolean idsAreDecimals(Cell firstId) {
      if (decimalIds == null) {
        boolean[] all = {firstId.text().endsWith(".0")};
        if (all[0]) {
          rows.forEach(row -> all[0] &= row.get(idColumn).text().endsWith(".0"));
        }
        decimalIds = all[0];
      }
      return decimalIds;
    }
  }
}

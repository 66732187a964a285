package dcflex.trace.internal.format;

import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.Resource;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The points in which one scheduler's tables may differ from a generic table of jobs. */
interface TableDialect {
  /** The column that counts a resource, if the table has one. */
  default Optional<String> sizeColumn(Resource resource, List<String> header) {
    return ColumnNames.count(resource, header);
  }

  /** A cell of the size column, rewritten where the scheduler's notation would be misread. */
  default Cell tidyCount(Cell count) {
    return count;
  }

  /** Tells which rows are steps of a job, whose resources the job's own row already counts. */
  default Predicate<Row> jobSteps(CsvTable rows, String idColumn, Records records) {
    return row -> false;
  }

  /**
   * Whether the scheduler itself wrote the durations. Then 20:00 means minutes and seconds, and a
   * duration is trusted above the start and the end where a clock change sets them apart.
   */
  default boolean hasExactDurations() {
    return false;
  }
}

package dcflex.trace.internal.format.table;

import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.trace.internal.format.Records;
import java.util.Optional;
import java.util.function.Function;

/** The points in which one scheduler's tables may differ from a generic table of jobs. */
public interface TableDialect {
  /** The scheduler's own way to count GPUs, where no usual column does. */
  default Optional<JobSize> gpus(Records records) {
    return Optional.empty();
  }

  /** A cell of the size column, rewritten where the scheduler's notation would be misread. */
  default Cell tidyCount(Cell count) {
    return count;
  }

  /**
   * Tells why a row is no run of a job. It may be a step, for example, whose resources the job's
   * own row already counts.
   */
  default Function<Row, Optional<String>> reasonToSkip(
      CsvTable rows, String idColumn, Records records) {
    return row -> Optional.empty();
  }

  /** Whether a row tells of a part of a run, all of which a later row may have. */
  default boolean isIntermediate(Row row) {
    return false;
  }

  /** Whether a job with no submit time and no start was already running when the log began. */
  default boolean omitsTimesBeforeLog() {
    return false;
  }

  /**
   * Whether sacct wrote the table. Then nothing is quoted, 20:00 means minutes and seconds, and a
   * duration is trusted above the start and the end where a clock change sets them apart.
   */
  default boolean isSacct() {
    return false;
  }
}

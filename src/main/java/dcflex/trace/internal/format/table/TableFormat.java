package dcflex.trace.internal.format.table;

import dcflex.internal.io.TextFile;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;

/** Any table with a start, an end or a duration, and a size: CSV, TSV, xlsx or Parquet. */
public final class TableFormat implements TraceFormat, TableDialect {
  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return true;
  }

  @Override
  public boolean read(TextFile file, Records records) {
    return JobTable.read(file, records, this);
  }

  @Override
  public boolean omitsTimesBeforeLog() {
    return true;
  }
}

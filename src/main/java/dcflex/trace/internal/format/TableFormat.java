package dcflex.trace.internal.format;

import dcflex.internal.io.TextFile;

/** Any table with a start, an end or a duration, and a size: CSV, TSV, xlsx or Parquet. */
final class TableFormat implements TraceFormat, TableDialect {
  @Override
  public String name() {
    return "table";
  }

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return true;
  }

  @Override
  public boolean read(TextFile file, Records records) {
    return JobTable.read(file, records, this);
  }
}

package dcflex.trace;

/** Constants for some of the formats that dcflex reads. {@link TraceReader#formats} names all. */
public enum Format {
  /** Any table with a start, an end or a duration, and a size: CSV, TSV, xlsx or Parquet. */
  TABLE,
  /** Slurm's accounting, parsable or in fixed width. */
  SACCT,
  /** Slurm's accounting as JSON. */
  SACCT_JSON,
  /** A PBS or Torque accounting log. */
  PBS,
  /** The Standard Workload Format. */
  SWF,
  /** Microsoft's Philly job log. */
  PHILLY,
  /** Alibaba PAI's task table, with its job table for the submit times. */
  PAI
}

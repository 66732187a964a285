package dcflex.trace;

/** What a column of a table of jobs may hold; see {@link TraceReader#column}. */
public enum Field {
  /** When the job started. */
  START,
  /** When the job ended. */
  END,
  /** When the job was submitted. */
  SUBMIT,
  /** How long the job ran. */
  DURATION,
  /** How long the job waited in the queue. */
  WAIT,
  /** The GPUs, cores or nodes that the job held. */
  SIZE,
  /** The job's identifier, by which repeated records are found. */
  ID
}

package dcflex.trace;

/** What a job's size, and a machine's capacity, count. */
public enum Resource {
  GPU,
  CORE,
  NODE
}

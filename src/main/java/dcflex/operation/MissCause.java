package dcflex.operation;

/**
 * Why a call was missed. Each missed call has one cause: the first that applies in its worst step.
 */
public enum MissCause {
  /** The reference was below the offer, so that stopping every job would not have been enough. */
  TOO_LITTLE_LOAD("too little load"),

  /** The protected jobs alone drew more than the call allowed. */
  PROTECTED_JOBS("protected jobs"),

  /** Jobs that ran past their recorded ends, after earlier delays, drew all that was too much. */
  CATCH_UP("catch-up of earlier delays"),

  /** Most of the load that remained was in jobs that had not run long enough to earn a pause. */
  TOO_YOUNG_TO_PAUSE("jobs too young to pause"),

  /** Most of the load that remained was in jobs that could afford no more delay. */
  DELAY_LIMIT("the delay limit"),

  /** The offer was given up in full, but the load then rose above the rebound cap. */
  REBOUND_CAP("the rebound cap");

  private final String words;

  MissCause(String words) {
    this.words = words;
  }

  @Override
  public String toString() {
    return words;
  }
}

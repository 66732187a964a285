package dcflex.trace;

import java.time.Duration;

/** The paper's two kinds of data centre. */
public enum Kind {
  /** AI-focused: GPUs are the resource. */
  AI,

  /** General-purpose: cores or nodes are the resource. */
  GENERAL;

  /** The time that a job loses to one preemption, the paper's M. */
  public Duration preemption() {
    return Duration.ofSeconds(this == AI ? 90 : 30);
  }
}

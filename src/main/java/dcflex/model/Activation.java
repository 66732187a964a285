package dcflex.model;

import dcflex.InputException;

/** One call from the grid: {@code length} steps of a horizon, from step {@code start}. */
public record Activation(int start, int length) {
  public Activation {
    if (start < 0 || length < 1) {
      throw new InputException(
          "An activation needs a start of 0 or more and a length of at least one step, but its start is %d and its length %d."
              .formatted(start, length));
    }
  }

  /** The first step after it. */
  public int end() {
    return start + length;
  }
}

package dcflex;

/**
 * A file or a setting that cannot be used. The message stands alone, since notebooks show no cause:
 * it names the value at fault and the remedy.
 */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** An error in a setting, or in a file as a whole. */
  public InputException(String message) {
    super(message);
  }

  /** An error that another one brought about; the message must make sense without the cause. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** An error in one line of a file; lines count from 1. */
  public static InputException at(String file, long line, String problemAndRemedy) {
    return new InputException(file + " line " + line + ": " + problemAndRemedy);
  }
}

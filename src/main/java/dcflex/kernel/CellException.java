package dcflex.kernel;

/** A cell failed; the message is all that its author needs to see. */
final class CellException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CellException(String message) {
    super(message);
  }
}

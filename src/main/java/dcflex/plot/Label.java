package dcflex.plot;

/** Text centred on a height and anchored at a pixel; {@code turned} text reads upward. */
record Label(
    String text, double x, double y, int size, String colour, Anchor anchor, boolean turned) {
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  static Label of(String text, double x, double y, int size, Anchor anchor) {
    return new Label(text, x, y, size, Palette.INK, anchor, false);
  }

  static Label upward(String text, double x, double y, int size, Anchor anchor) {
    return new Label(text, x, y, size, Palette.INK, anchor, true);
  }
}

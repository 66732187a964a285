package dcflex.plot.internal.layout;

/**
 * A line of text, vertically centred on a pixel and anchored there; {@code turned} text reads
 * upward.
 */
public record Label(
    String text, double x, double y, int size, String colour, Anchor anchor, boolean turned) {
  public enum Anchor {
    START,
    MIDDLE,
    END
  }

  public static Label of(String text, double x, double y, int size, Anchor anchor) {
    return new Label(text, x, y, size, Palette.INK, anchor, false);
  }

  /** The title of a drawing of this width. */
  public static Label title(String text, int width) {
    return of(text, PanelGrid.LEFT, 16, 14, Anchor.START).fitted(width - PanelGrid.LEFT - 4);
  }

  public Label moved(double right, double down) {
    return new Label(text, x + right, y + down, size, colour, anchor, turned);
  }

  public Label coloured(String ink) {
    return new Label(text, x, y, size, ink, anchor, turned);
  }

  public static Label upward(String text, double x, double y, int size, Anchor anchor) {
    return new Label(text, x, y, size, Palette.INK, anchor, true);
  }

  /** Its width in pixels, by the rough widths of DejaVu Sans, the widest font that it is set in. */
  public double width() {
    return size * text.chars().mapToDouble(Label::width).sum();
  }

  private static double width(int c) {
    if (" .,:;'|()iljtfrI".indexOf(c) >= 0) {
      return 0.36;
    }
    return c > 0x2000 || "mwMW%".indexOf(c) >= 0 ? 0.96 : Character.isUpperCase(c) ? 0.7 : 0.62;
  }

  /** The label in a smaller font, and shortened if need be, so that it is no wider than this. */
  public Label fitted(double pixels) {
    Label label = this;
    while (label.width() > pixels && label.text.length() > 2) {
      boolean shrink = label.size > 10;
      int kept = (int) Math.max(1, Math.min(label.text.length() - 2.0, pixels / 3));
      String shown = shrink ? text : text.substring(0, kept) + "\u2026";
      label = new Label(shown, x, y, label.size - (shrink ? 1 : 0), colour, anchor, turned);
    }
    return label;
  }
}

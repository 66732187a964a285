package dcflex.plot.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** A chart under construction that is made of other drawings, in rows from the top down. */
public final class Collage {
  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();
  private final Style style;
  private int bottom;

  /** Begins with the title that the style has, if any. */
  public Collage(Style style) {
    this.style = style;
    if (!style.titleOr("").isEmpty()) {
      labels.add(Label.title(style.titleOr(""), style.width()));
      bottom = 30;
    }
  }

  /** Adds a drawing that has the whole width. */
  public Collage add(Function<Style, Drawing> part) {
    return addRows(1, List.of(part));
  }

  /**
   * Adds drawings of equal width, this many in a row if there is room. A last row with fewer is
   * widened to fill it.
   */
  public Collage addRows(int wanted, List<Function<Style, Drawing>> parts) {
    int across = style.across(wanted);
    for (int first = 0; first < parts.size(); first += across) {
      int count = Math.min(across, parts.size() - first);
      int width = style.width() / count;
      int top = bottom;
      for (int i = 0; i < count; i++) {
        Drawing part = parts.get(first + i).apply(style.withTitle("").withSize(width, 0));
        int left = i * width;
        part.panels().forEach(panel -> panels.add(panel.moved(left, top)));
        part.labels().forEach(label -> labels.add(label.moved(left, top)));
        bottom = Math.max(bottom, top + part.height());
      }
    }
    return this;
  }

  /** The finished drawing. Its caption is the note, followed by the table's name. */
  public Drawing drawing(Table data, String note) {
    return new Drawing(style.width(), bottom, panels, labels, Drawing.caption(note, data), data);
  }
}

package dcflex.plot;

import dcflex.InputException;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.render.Interactive;
import dcflex.plot.internal.render.Svg;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.Table;

/** A figure. A notebook shows it as a picture, which turns interactive where scripts may run. */
public final class Chart {
  public static final int WIDTH = 900;
  public static final int TICK_SIZE = 10;

  private final int height;
  private final List<Panel> panels;
  private final List<Label> labels;
  private final String caption;
  private final Table data;

  public Chart(int height, List<Panel> panels, List<Label> labels, String caption, Table data) {
    this.height = height;
    this.panels = List.copyOf(panels);
    this.labels = labels.stream().filter(label -> !label.text().isEmpty()).toList();
    this.data = data.copy();
    this.caption = caption;
  }

  /** What the figure stands on. */
  public String caption() {
    return caption;
  }

  /** In pixels. */
  public int width() {
    return WIDTH;
  }

  public String svg() {
    return Svg.of(height, panels, labels);
  }

  public byte[] png() {
    return Svg.toPng(svg(), height);
  }

  /**
   * JavaScript that defines {@code data} and {@code layout} for plotly.js; safe in a script
   * element.
   */
  public String plotlyScript() {
    return Interactive.script(height, panels, labels);
  }

  /** Saves the picture as SVG or PNG, or its numbers as CSV, by the file's ending. */
  public void save(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    if (name.endsWith(".svg")) {
      AtomicFile.write(Path.of(file), svg());
    } else if (name.endsWith(".png")) {
      AtomicFile.write(Path.of(file), out -> out.write(png()));
    } else if (name.endsWith(".csv")) {
      AtomicFile.write(Path.of(file), Tables.csv(data));
    } else {
      throw new InputException(
          "Cannot tell the format of '" + file + "'. End it in .svg, .png or .csv.");
    }
  }

  @Override
  public String toString() {
    return "Chart. " + caption;
  }
}

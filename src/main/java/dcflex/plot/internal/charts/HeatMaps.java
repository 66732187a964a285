package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.Style;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Lays out heat maps of the authors' grid, all on one colour scale. */
final class HeatMaps {
  private static final int LEFT = PanelGrid.LEFT;
  private static final int GAP = 38;
  private static final int TOP = 30;

  /**
   * Which column the maps show, and how.
   *
   * @param text writes a value in a narrow cell, which has room for three characters
   * @param full writes a value where there is room
   * @param summarised whether each map gives its minimum, maximum and mean in its empty corner
   */
  record Values(
      String title,
      String column,
      ColourBar bar,
      DoubleFunction<String> text,
      DoubleFunction<String> full,
      boolean summarised) {}

  /** How a table splits into maps: by some columns into rows of maps, and by one along a row. */
  record Split(List<String> rows, String along, Function<Table, String> name) {}

  private final Table table;
  private final Values shown;
  private final Style style;
  private final BiFunction<Table, Integer, String> details;
  private final List<Double> hours;
  private final List<Double> frequencies;
  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  /**
   * @param details the hover text of a row, below its service
   */
  HeatMaps(Table table, Values shown, Style style, BiFunction<Table, Integer, String> details) {
    this.table = table;
    this.shown = shown;
    this.style = style;
    this.details = details;
    hours = Tables.levels(table, "hours");
    frequencies = Tables.levels(table, "per year");
  }

  /** Where each row would hold one map, the maps stand side by side instead. */
  Drawing draw(Split split) {
    int each = Tables.groups(table, split.along).size();
    boolean rowEach = each > 1;
    int across =
        rowEach
            ? Math.min(Math.min(4, style.width() / 210), each)
            : Math.min(
                style.width() < 500 ? 1 : 2,
                Tables.groups(table, split.rows.toArray(String[]::new)).size());
    int width = (style.width() - LEFT + GAP - 6) / across - GAP;
    int height = style.stretched(Math.min(240, width + 20));
    int heading = rowEach ? 20 : 0;
    int column = 0;
    Label title =
        Label.of(style.titleOr(shown.title), LEFT, 16, 14, Anchor.START)
            .fitted(style.width() - LEFT);
    int barLeft = style.width() - ColourBar.WIDTH - 24;
    int barTop = LEFT + title.width() + 24 < barLeft ? 8 : 32;
    int top = barTop + TOP + heading + 22;
    for (Table row : Tables.groups(table, split.rows.toArray(String[]::new))) {
      String name =
          split.rows.stream().map(key -> row.getString(0, key)).collect(Collectors.joining("; "));
      column = rowEach && column > 0 ? across : column;
      for (Table cells : Tables.groups(row, split.along)) {
        if (column == across) {
          column = 0;
          top += height + heading + 90;
        }
        int left = LEFT + column * (width + GAP);
        labels.add(
            Label.of(
                    (rowEach ? "" : name + ", ") + split.name.apply(cells),
                    left,
                    top - 12,
                    12,
                    Anchor.START)
                .fitted(width + 6));
        if (column == 0) {
          labels.add(
              Label.upward(
                  style.yLabelOr("Duration (h)"), 12, top + height / 2.0, 11, Anchor.MIDDLE));
          labels.add(
              Label.of(rowEach ? name : "", left, top - 32, 13, Anchor.START)
                  .fitted(style.width() - LEFT));
        }
        map(cells, left, top, width, height);
        column++;
      }
    }
    labels.add(title);
    shown.bar.draw(barLeft, barTop, panels, labels);
    return new Drawing(
        style.width(),
        top + height + 60,
        panels,
        labels,
        Objects.toString(table.name(), ""),
        table);
  }

  private void map(Table cells, int left, int top, int width, int height) {
    double[] values = Tables.numbers(cells, shown.column);
    List<Panel.Tile> tiles =
        IntStream.range(0, values.length).mapToObj(row -> tile(cells, row, values[row])).toList();
    Panel panel =
        new Panel(
            left,
            top,
            width,
            height,
            axis(frequencies),
            axis(hours),
            List.of(new Panel.Tiles(shown.bar.scale(), tiles)));
    panels.add(panel);
    boolean small = width < 300;
    for (int i = 0; i < values.length; i++) {
      Panel.Tile tile = tiles.get(i);
      String text = (small ? shown.text : shown.full).apply(values[i]);
      labels.add(
          new Label(
              text,
              panel.pixelX(tile.column()),
              panel.pixelY(tile.row()),
              small ? 10 : 12,
              Palette.inkOn(shown.bar.colour(values[i])),
              Anchor.MIDDLE,
              false));
    }
    if (shown.summarised) {
      DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      labels.add(
          Label.of(
              "min " + shown.full.apply(all.getMin()), left + width, top + 10, 11, Anchor.END));
      labels.add(
          Label.of(
              "max " + shown.full.apply(all.getMax()), left + width, top + 25, 11, Anchor.END));
      labels.add(
          Label.of(
              "mean " + shown.full.apply(all.getAverage()),
              left + width,
              top + 40,
              11,
              Anchor.END));
    }
    labels.add(
        Label.of(
            style.xLabelOr("Activations a year"),
            left + width / 2.0,
            top + height + 48,
            11,
            Anchor.MIDDLE));
  }

  private Panel.Tile tile(Table cells, int row, double value) {
    double duration = cells.doubleColumn("hours").getDouble(row);
    double frequency = cells.doubleColumn("per year").getDouble(row);
    String hover =
        "%s h x %s a year\n%s"
            .formatted(Words.amount(duration), Words.amount(frequency), details.apply(cells, row));
    return shown.bar.tile(frequencies.indexOf(frequency), hours.indexOf(duration), value, hover);
  }

  private static Axis axis(List<Double> values) {
    return Axis.cells(values.stream().map(Words::amount).toList());
  }
}

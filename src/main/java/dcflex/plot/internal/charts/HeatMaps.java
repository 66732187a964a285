package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.plot.Chart;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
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
   * How values show.
   *
   * @param shade a value's place on the colour scale
   * @param text a value in a cell, which has room for three characters
   * @param full a value where there is room
   * @param ends the labels of the colour bar
   */
  record Style(
      String title,
      String column,
      DoubleUnaryOperator shade,
      DoubleFunction<String> text,
      DoubleFunction<String> full,
      List<String> ends,
      boolean summarised) {}

  /** How a table splits into maps: by some columns into rows of maps, and by one along a row. */
  record Split(List<String> rows, String along, Function<Table, String> name) {}

  private final Table table;
  private final Style style;
  private final BiFunction<Table, Integer, String> details;
  private final List<Double> hours;
  private final List<Double> frequencies;
  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  /**
   * @param details the hover text of a row, below its service
   */
  HeatMaps(Table table, Style style, BiFunction<Table, Integer, String> details) {
    this.table = table;
    this.style = style;
    this.details = details;
    hours = Tables.levels(table, "hours");
    frequencies = Tables.levels(table, "per year");
  }

  /** Where each row would hold one map, the maps stand side by side instead. */
  Chart chart(Split split) {
    int each = Tables.groups(table, split.along).size();
    boolean rowEach = each > 1;
    int across =
        rowEach
            ? Math.min(4, each)
            : Math.min(2, Tables.groups(table, split.rows.toArray(String[]::new)).size());
    int width = (Chart.WIDTH - LEFT + GAP - 6) / across - GAP;
    int height = Math.min(240, width + 20);
    int heading = rowEach ? 20 : 0;
    int column = 0;
    int top = TOP + heading + 26;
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
          labels.add(Label.upward("Duration (h)", 12, top + height / 2.0, 11, Anchor.MIDDLE));
          labels.add(
              Label.of(rowEach ? name : "", left, top - 32, 13, Anchor.START)
                  .fitted(Chart.WIDTH - LEFT));
        }
        map(cells, left, top, width, height);
        column++;
      }
    }
    labels.add(Label.of(style.title, LEFT, 16, 14, Anchor.START));
    scale();
    return new Chart(top + height + 60, panels, labels, table.name(), table);
  }

  private void map(Table cells, int left, int top, int width, int height) {
    double[] values = Tables.numbers(cells, style.column);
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
            List.of(new Panel.Tiles(tiles)));
    panels.add(panel);
    boolean small = width < 300;
    for (int i = 0; i < values.length; i++) {
      Panel.Tile tile = tiles.get(i);
      String text = (small ? style.text : style.full).apply(values[i]);
      labels.add(
          new Label(
              text,
              panel.pixelX(tile.column()),
              panel.pixelY(tile.row()),
              small ? 10 : 12,
              Palette.inkAt(tile.shade()),
              Anchor.MIDDLE,
              false));
    }
    if (style.summarised) {
      DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
      labels.add(
          Label.of(
              "min " + style.full.apply(all.getMin()), left + width, top + 10, 11, Anchor.END));
      labels.add(
          Label.of(
              "max " + style.full.apply(all.getMax()), left + width, top + 25, 11, Anchor.END));
      labels.add(
          Label.of(
              "mean " + style.full.apply(all.getAverage()),
              left + width,
              top + 40,
              11,
              Anchor.END));
    }
    labels.add(
        Label.of("Activations a year", left + width / 2.0, top + height + 48, 11, Anchor.MIDDLE));
  }

  private Panel.Tile tile(Table cells, int row, double value) {
    double duration = cells.doubleColumn("hours").getDouble(row);
    double frequency = cells.doubleColumn("per year").getDouble(row);
    String hover =
        "%s h x %s a year\n%s"
            .formatted(Words.amount(duration), Words.amount(frequency), details.apply(cells, row));
    return new Panel.Tile(
        frequencies.indexOf(frequency),
        hours.indexOf(duration),
        style.shade.applyAsDouble(value),
        hover);
  }

  /** The colour bar: a heat map of one row. */
  private void scale() {
    int steps = 20;
    List<Panel.Tile> tiles =
        IntStream.range(0, steps)
            .mapToObj(i -> new Panel.Tile(i, 0, i / (steps - 1.0), ""))
            .toList();
    panels.add(
        new Panel(
            Chart.WIDTH - 250,
            10,
            180,
            12,
            Axis.cells(Collections.nCopies(steps, " ")),
            Axis.cells(style.ends.subList(0, 1)),
            List.of(new Panel.Tiles(tiles))));
    labels.add(Label.of(style.ends.get(1), Chart.WIDTH - 66, 16, Chart.TICK_SIZE, Anchor.START));
  }

  private static Axis axis(List<Double> values) {
    return Axis.cells(values.stream().map(Words::amount).toList());
  }
}

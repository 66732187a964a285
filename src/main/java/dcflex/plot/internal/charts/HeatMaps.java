package dcflex.plot.internal.charts;

import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Collage;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Label.Anchor;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.layout.Ticks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Lays out heat maps of the authors' grid of services, all on one colour scale. */
final class HeatMaps {

  private static final int LEFT = PanelGrid.LEFT;
  private static final int BETWEEN = 8;
  private static final int NARROWEST_MAP = 112;

  /** The sizes of the numbers in cells, in pixels. The smallest is 5.4 points in print. */
  private static final int LARGEST_TYPE = 12;

  private static final int SMALLEST_TYPE = 9;

  /**
   * Which column the maps show, and how.
   *
   * @param text writes a value in a narrow cell, as briefly as it can
   * @param full writes a value where there is room
   * @param summarised whether each map gives its minimum, maximum and mean in its empty corner
   * @param details writes the hover text of a row, below its service
   */
  record Values(
      String title,
      Quantity column,
      ColourBar bar,
      DoubleFunction<String> text,
      DoubleFunction<String> full,
      boolean summarised,
      BiFunction<Table, Integer, String> details) {}

  /**
   * How a table splits into maps. The rows that agree in the {@code blocks} columns make a block of
   * maps under one heading, with one map for each value of {@code along}.
   */
  record Split(
      List<String> blocks,
      Function<Table, String> heading,
      String along,
      Function<Table, String> name) {}

  private final Table table;
  private final Values shown;
  private final Split split;
  private final List<Double> hours;
  private final List<Double> frequencies;

  HeatMaps(Table table, Values shown, Split split) {
    this.table = table;
    this.shown = shown;
    this.split = split;
    hours = Tables.levels(table, Schema.HOURS.name());
    frequencies = Tables.levels(table, Schema.PER_YEAR.name());
  }

  /** The key above all blocks. Blocks of a single map stand two in a row, if there is room. */
  Drawing draw(Style style) {
    boolean single = Tables.groups(table, split.along).size() == 1;
    return new Collage(style.withTitle(""))
        .add(part -> key(style.titleOr(shown.title), part))
        .addRows(single ? 2 : 1, blocks((index, heading) -> heading))
        .drawing(table, "");
  }

  /** Each block, under what {@code title} makes of its index and its heading. */
  List<Function<Style, Drawing>> blocks(BiFunction<Integer, String, String> title) {
    List<Function<Style, Drawing>> blocks = new ArrayList<>();
    for (Table rows :
        Tables.groups(
            table, split.blocks.stream().filter(table::containsColumn).toArray(String[]::new))) {
      String heading = title.apply(blocks.size(), split.heading.apply(rows));
      blocks.add(style -> block(rows, heading, style));
    }
    return blocks;
  }

  /** The title of the values, the colour bar, and the meaning of the marks on cells. */
  Drawing key(Style style) {
    return key(shown.title, style);
  }

  private Drawing key(String heading, Style style) {
    List<Panel> panels = new ArrayList<>();
    List<Label> labels = new ArrayList<>();
    Label title = Label.title(heading, style.width());
    labels.add(title);
    int barLeft = style.width() - ColourBar.WIDTH - 24;
    int barTop = LEFT + title.width() + 24 < barLeft ? 8 : 32;
    shown.bar.draw(barLeft, barTop, panels, labels);
    int x = LEFT;
    int y = barTop + 28;
    for (CellMark mark : CellMark.values()) {
      if (rowsWith(mark, table).findAny().isEmpty()) {
        continue;
      }
      int width = CellMark.SAMPLE + 5 + (int) mark.meaning().width();
      if (x + width > (y == barTop + 28 ? barLeft - 16 : style.width())) {
        x = LEFT;
        y += 18;
      }
      panels.add(mark.sample(x, y - CellMark.SAMPLE / 2));
      labels.add(mark.meaning().moved(x + CellMark.SAMPLE + 5, y));
      x += width + 12;
    }
    return new Drawing(style.width(), y + 10, panels, labels, "", table);
  }

  private static IntStream rowsWith(CellMark mark, Table cells) {
    return IntStream.range(0, cells.rowCount()).filter(row -> mark.isOn(cells, row));
  }

  /** The width of the widest number in these cells, for each pixel of the type's size. */
  private double widest(Table cells, DoubleFunction<String> text) {
    return Arrays.stream(shown.column.in(cells))
        .map(value -> Label.of(text.apply(value), 0, 0, 1, Anchor.START).width())
        .reduce(1, Math::max);
  }

  private Drawing block(Table rows, String heading, Style style) {
    List<Table> maps = new ArrayList<>(Tables.groups(rows, split.along));
    if (rows.column(split.along) instanceof NumericColumn<?>) {
      maps.sort(Comparator.comparingDouble(map -> map.numberColumn(split.along).getDouble(0)));
    }
    int room = style.width() - LEFT + 10;
    int narrowest =
        (int)
            Math.max(
                NARROWEST_MAP,
                Math.ceil(frequencies.size() * SMALLEST_TYPE * widest(table, shown.text)));
    int most = Math.min(4, Math.max(1, room / (narrowest + BETWEEN)));
    int lines = (maps.size() + most - 1) / most;
    int across = (maps.size() + lines - 1) / lines;
    int width = room / across - BETWEEN;
    int height = style.stretched(Math.min(210, Math.max(150, width)));
    Axis x = axis(frequencies);
    int below = Ticks.turned(x, width) ? (int) Ticks.widest(x, width) + 26 : 40;
    List<Panel> panels = new ArrayList<>();
    List<Label> labels = new ArrayList<>();
    labels.add(Label.of(heading, LEFT - 14, 16, 13, Anchor.START).fitted(room));
    int top = 0;
    for (int i = 0; i < maps.size(); i++) {
      int left = LEFT - 14 + i % across * (width + BETWEEN);
      top = 46 + i / across * (height + below + 24);
      // The maps of a row share the ticks of the first.
      Axis y = i % across == 0 ? axis(hours) : Axis.cells(Collections.nCopies(hours.size(), ""));
      panels.add(
          map(maps.get(i), new Panel(left, top, width, height, x, y, new ArrayList<>()), labels));
      labels.add(
          Label.of(split.name.apply(maps.get(i)), left, top - 11, 11, Anchor.START)
              .fitted(width + BETWEEN));
      if (i % across == 0) {
        String up = style.yLabelOr(Schema.HOURS.heading());
        labels.add(Label.upward(up, 10, top + height / 2.0, 11, Anchor.MIDDLE));
        String along = style.xLabelOr("Activations a year");
        labels.add(
            Label.of(along, left + room / 2.0, top + height + below - 12, 11, Anchor.MIDDLE));
      }
    }
    return new Drawing(style.width(), top + height + below, panels, labels, "", rows);
  }

  /** Fills an empty panel with one map, and adds the map's texts to the labels. */
  private Panel map(Table cells, Panel panel, List<Label> labels) {
    double[] values = shown.column.in(cells);
    double cellWidth = (double) panel.width() / frequencies.size();
    DoubleFunction<String> text = cellWidth < 36 ? shown.text : shown.full;
    double widest = widest(cells, text);
    // A fifth of a cell stays clear where it can, so that neighbours do not run together.
    int size =
        (int)
            Math.max(
                SMALLEST_TYPE, Math.min(LARGEST_TYPE, 0.8 * cellWidth / Math.max(1.6, widest)));
    boolean legible = size * widest <= cellWidth && panel.height() >= 12 * hours.size();
    List<Panel.Tile> tiles = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double duration = Schema.HOURS.at(cells, i);
      double frequency = Schema.PER_YEAR.at(cells, i);
      int x = frequencies.indexOf(frequency);
      int y = hours.indexOf(duration);
      String hover =
          "%s h x %s a year\n%s"
              .formatted(
                  Words.amount(duration), Words.amount(frequency), shown.details.apply(cells, i));
      tiles.add(shown.bar.tile(x, y, values[i], hover));
      if (legible) {

        Label label =
            Label.of(text.apply(values[i]), panel.pixelX(x), panel.pixelY(y), size, Anchor.MIDDLE);
        labels.add(label.coloured(Palette.inkOn(shown.bar.colour(values[i]))));
      }
    }
    panel.marks().add(new Panel.Tiles(shown.bar.scale(), tiles));
    for (CellMark mark : CellMark.values()) {
      mark.draw(panel, rowsWith(mark, cells).mapToObj(tiles::get).toList());
    }
    // A map of one column has no empty corner for the summary.
    if (shown.summarised && panel.x().names().size() > 1) {
      DoubleSummaryStatistics all =
          Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
      List<String> lines =
          List.of(
              "min " + shown.full.apply(all.getMin()),
              "max " + shown.full.apply(all.getMax()),
              "mean " + shown.full.apply(all.getAverage()));
      int right = panel.left() + panel.width() - 2;
      for (int i = 0; i < lines.size(); i++) {
        labels.add(Label.of(lines.get(i), right, panel.top() + 9 + 14 * i, 11, Anchor.END));
      }
    }
    return panel;
  }

  private static Axis axis(List<Double> values) {
    return Axis.cells(values.stream().map(Words::amount).toList());
  }
}

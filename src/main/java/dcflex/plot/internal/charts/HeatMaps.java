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
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/** Lays out heat maps of the authors' grid of services, all on one colour scale. */
final class HeatMaps {
  /** Cells whose optimality gap is wider than this are marked. */
  private static final double WIDE_GAP = 0.05;

  private static final String GAP_COLOUR = "#e8590c";
  private static final String NAMED_COLOUR = "#d6009a";
  private static final int LEFT = PanelGrid.LEFT;
  private static final int BETWEEN = 8;
  private static final int NARROWEST_MAP = 120;

  /**
   * Which column the maps show, and how.
   *
   * @param text writes a value in a narrow cell, which has room for three characters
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
        .addRows(single && style.width() >= 600 ? 2 : 1, blocks((index, heading) -> heading))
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
    List<Label> notes = new ArrayList<>();
    for (Table cells : Tables.groups(table, Schema.HOURS.name(), Schema.PER_YEAR.name())) {
      double duration = Schema.HOURS.at(cells, 0);
      double frequency = Schema.PER_YEAR.at(cells, 0);
      String calls = " (%s h x %s)".formatted(Words.of(duration), Words.amount(frequency));
      Names.service(duration, frequency)
          .ifPresent(name -> notes.add(note("\u25a1 " + name + calls, NAMED_COLOUR)));
    }
    if (Arrays.stream(Schema.GAP.in(table)).anyMatch(gap -> gap > WIDE_GAP)) {
      notes.add(note("\u25e5 Optimality gap over " + Words.percent(WIDE_GAP), GAP_COLOUR));
    }
    int barLeft = style.width() - ColourBar.WIDTH - 24;
    int barTop = LEFT + title.width() + 24 < barLeft ? 8 : 32;
    shown.bar.draw(barLeft, barTop, panels, labels);
    double x = LEFT;
    int y = barTop + 28;
    for (Label note : notes) {
      if (x + note.width() > (y == barTop + 28 ? barLeft - 16 : style.width())) {
        x = LEFT;
        y += 16;
      }
      labels.add(note.moved((int) x, y));
      x += note.width() + 12;
    }
    return new Drawing(style.width(), y + 10, panels, labels, "", table);
  }

  private static Label note(String text, String colour) {
    return new Label(text, 0, 0, 11, colour, Anchor.START, false);
  }

  private Drawing block(Table rows, String heading, Style style) {
    List<Table> maps = new ArrayList<>(Tables.groups(rows, split.along));
    if (rows.column(split.along) instanceof NumericColumn<?>) {
      maps.sort(Comparator.comparingDouble(map -> map.numberColumn(split.along).getDouble(0)));
    }
    int room = style.width() - LEFT + 10;
    int most = Math.min(4, Math.max(1, room / (NARROWEST_MAP + BETWEEN)));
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
    boolean narrow = cellWidth < 36;
    boolean legible = cellWidth >= 16 && panel.height() >= 12 * hours.size();
    List<Panel.Tile> tiles = new ArrayList<>();
    List<Double> cornersX = new ArrayList<>();
    List<Double> cornersY = new ArrayList<>();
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
        String text = (narrow ? shown.text : shown.full).apply(values[i]);
        int size = narrow ? (int) Math.min(10, cellWidth / Math.max(2, 0.55 * text.length())) : 12;
        Label label = Label.of(text, panel.pixelX(x), panel.pixelY(y), size, Anchor.MIDDLE);
        labels.add(label.coloured(Palette.inkOn(shown.bar.colour(values[i]))));
      }
      if (Schema.GAP.at(cells, i) > WIDE_GAP) {
        cornersX.addAll(List.of(x + 0.5 - 7 / cellWidth, x + 0.5, x + 0.5, Double.NaN));
        cornersY.addAll(
            List.of(y + 0.5, y + 0.5, y + 0.5 - 7.0 * hours.size() / panel.height(), Double.NaN));
      }
      if (Names.service(duration, frequency).isPresent()) {
        panel.marks().add(Panel.Line.around(NAMED_COLOUR, x - 0.49, y - 0.49, x + 0.49, y + 0.49));
      }
    }
    if (!cornersX.isEmpty()) {
      panel.marks().add(0, new Panel.Area(GAP_COLOUR, cornersX, cornersY));
    }
    panel.marks().add(0, new Panel.Tiles(shown.bar.scale(), tiles));
    if (shown.summarised) {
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

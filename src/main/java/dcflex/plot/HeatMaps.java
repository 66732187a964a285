package dcflex.plot;

import dcflex.internal.Words;
import dcflex.plot.Label.Anchor;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** Lays out one heat map for each centre and delay limit, all on one colour scale. */
final class HeatMaps {
  private static final int LEFT = 58;
  private static final int GAP = 38;
  private static final int TOP = 30;

  private final Table table;
  private final List<Double> hours;
  private final List<Double> frequencies;
  private final double max;
  private final List<Panel> panels = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  private HeatMaps(Table table) {
    this.table = table;
    hours = distinct("hours");
    frequencies = distinct("per year");
    max = Math.max(0.01, table.doubleColumn("flexibility").max());
  }

  static Chart of(Table table) {
    return new HeatMaps(table).chart();
  }

  /** A row for each centre; with one delay limit, the centres stand side by side instead. */
  private Chart chart() {
    List<String> centres = table.stringColumn("centre").asList().stream().distinct().toList();
    List<Double> delays = distinct("max delay");
    boolean rowEach = delays.size() > 1;
    int across = rowEach ? Math.min(4, delays.size()) : 2;
    int width = (Chart.WIDTH - LEFT + GAP - 6) / across - GAP;
    int height = Math.min(240, width + 20);
    int heading = rowEach ? 20 : 0;
    int column = 0;
    int top = TOP + heading + 26;
    int bottom = 0;
    for (String centre : centres) {
      for (double delay : delays) {
        if (column == across || (rowEach && column > 0 && delay == delays.get(0))) {
          column = 0;
          top += height + heading + 90;
        }
        int left = LEFT + column * (width + GAP);
        String limit = Words.of(100 * delay) + "% delay";
        labels.add(
            Label.of(rowEach ? limit : centre + ", " + limit, left, top - 12, 12, Anchor.START));
        if (column == 0) {
          labels.add(Label.upward("Duration (h)", 12, top + height / 2.0, 11, Anchor.MIDDLE));
          if (rowEach) {
            labels.add(Label.of(centre, left, top - 32, 13, Anchor.START));
          }
        }
        map(
            table.where(
                table
                    .stringColumn("centre")
                    .isEqualTo(centre)
                    .and(table.doubleColumn("max delay").isEqualTo(delay))),
            left,
            top,
            width,
            height);
        column++;
        bottom = top + height + 60;
      }
    }
    labels.add(Label.of("Maximum flexibility (fraction of capacity)", LEFT, 16, 14, Anchor.START));
    scale();
    return new Chart(bottom, panels, labels, table.name());
  }

  private void map(Table cells, int left, int top, int width, int height) {
    List<Panel.Tile> tiles =
        IntStream.range(0, cells.rowCount()).mapToObj(row -> tile(cells, row)).toList();
    Panel panel =
        new Panel(
            left,
            top,
            width,
            height,
            axis(frequencies),
            axis(hours),
            List.of(new Panel.Tiles(tiles, max)));
    panels.add(panel);
    boolean small = width < 300;
    for (Panel.Tile tile : tiles) {
      String value = decimals(2, tile.value());
      labels.add(
          new Label(
              tile.value() == 0 ? "0" : small ? value.replaceFirst("^0", "") : value,
              panel.pixelX(tile.column()),
              panel.pixelY(tile.row()),
              small ? 10 : 12,
              Palette.inkAt(tile.value() / max),
              Anchor.MIDDLE,
              false));
    }
    DoubleSummaryStatistics all = tiles.stream().mapToDouble(Panel.Tile::value).summaryStatistics();
    if (all.getCount() > 0) {
      labels.add(
          Label.of("min " + decimals(2, all.getMin()), left + width, top + 10, 11, Anchor.END));
      labels.add(
          Label.of("max " + decimals(2, all.getMax()), left + width, top + 25, 11, Anchor.END));
      labels.add(
          Label.of(
              "mean " + decimals(2, all.getAverage()), left + width, top + 40, 11, Anchor.END));
    }
    labels.add(
        Label.of("Activations a year", left + width / 2.0, top + height + 48, 11, Anchor.MIDDLE));
  }

  private Panel.Tile tile(Table cells, int row) {
    double duration = cells.doubleColumn("hours").getDouble(row);
    double frequency = cells.doubleColumn("per year").getDouble(row);
    double value = cells.doubleColumn("flexibility").getDouble(row);
    double low = cells.doubleColumn("low").getDouble(row);
    String interval =
        Double.isNaN(low)
            ? ""
            : "\n95% interval "
                + decimals(3, low)
                + " to "
                + decimals(3, cells.doubleColumn("high").getDouble(row));
    String hover =
        "%s h x %s a year\nflexibility %s%s"
            .formatted(plain(duration), plain(frequency), decimals(3, value), interval);
    return new Panel.Tile(frequencies.indexOf(frequency), hours.indexOf(duration), value, hover);
  }

  /** The colour bar: a heat map of one row. */
  private void scale() {
    int steps = 20;
    List<Panel.Tile> tiles =
        IntStream.range(0, steps)
            .mapToObj(
                i ->
                    new Panel.Tile(i, 0, max * i / (steps - 1), decimals(2, max * i / (steps - 1))))
            .toList();
    Panel.Axis blank = Panel.Axis.categories(tiles.stream().map(tile -> " ").toList());
    panels.add(
        new Panel(
            Chart.WIDTH - 290,
            10,
            200,
            12,
            blank,
            Panel.Axis.categories(List.of("0")),
            List.of(new Panel.Tiles(tiles, max))));
    labels.add(Label.of(decimals(2, max), Chart.WIDTH - 86, 16, Chart.TICK_SIZE, Anchor.START));
  }

  private List<Double> distinct(String column) {
    return table.doubleColumn(column).asList().stream().distinct().sorted().toList();
  }

  private static Panel.Axis axis(List<Double> values) {
    return Panel.Axis.categories(values.stream().map(HeatMaps::plain).toList());
  }

  private static String plain(double value) {
    return value == Math.rint(value) ? decimals(0, value) : Words.of(value);
  }

  private static String decimals(int places, double value) {
    return String.format(Locale.ROOT, "%." + places + "f", value);
  }
}

package dcflex.plot.internal.charts;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.results.Schema;
import dcflex.model.Service;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Label;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.Pen;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/** The signs on the cells of a heat map. Each differs from the others in shape and in colour. */
enum CellMark {
  PRIMARY_RESPONSE("#d6009a"),
  CONGESTION_MANAGEMENT(Palette.INK),
  WIDE_GAP("#e8590c");

  /** The side of a cell in the key, in pixels. */
  static final int SAMPLE = 12;

  /** Cells whose optimality gap is wider than this are marked. */
  private static final double WIDEST_UNMARKED_GAP = 0.05;

  private static final double CORNER_PIXELS = 6;

  private final String colour;

  CellMark(String colour) {
    this.colour = colour;
  }

  /** Whether the cell of this row has the sign. */
  boolean isOn(Table cells, int row) {
    return this == WIDE_GAP
        ? Schema.GAP.at(cells, row) > WIDEST_UNMARKED_GAP
        : Names.is(service(), Schema.HOURS.at(cells, row), Schema.PER_YEAR.at(cells, row));
  }

  private Service service() {
    return this == PRIMARY_RESPONSE ? Service.PRIMARY_RESPONSE : Service.CONGESTION_MANAGEMENT;
  }

  /** What the key says of it. */
  Label meaning() {
    double hours = Clock.hours(service().duration());
    double calls = service().frequency();
    String text =
        this == WIDE_GAP
            ? "Optimality gap over " + Words.percent(WIDEST_UNMARKED_GAP)
            : "%s (%s h x %s)"
                .formatted(
                    Names.service(hours, calls).orElseThrow(),
                    Words.of(hours),
                    Words.amount(calls));
    return Label.of(text, 0, 0, 11, Label.Anchor.START).coloured(colour);
  }

  /** A single cell with the sign, for the key. */
  Panel sample(int left, int top) {
    Axis one = Axis.cells(List.of(""));
    Panel cell = new Panel(left, top, SAMPLE, SAMPLE, one, one, new ArrayList<>());
    Panel.Tile tile = new Panel.Tile(0, 0, 0, "");
    cell.marks().add(new Panel.Tiles(List.of(Palette.GRID, Palette.GRID), List.of(tile)));
    draw(cell, List.of(tile));
    return cell;
  }

  /** Adds the sign to these cells of a map. */
  void draw(Panel map, List<Panel.Tile> cells) {
    if (this == WIDE_GAP) {
      corners(map, cells);
      return;
    }
    for (Panel.Tile cell : cells) {
      Function<String, Panel.Line> outline =
          ink ->
              Panel.Line.around(
                      ink,
                      cell.column() - 0.49,
                      cell.row() - 0.49,
                      cell.column() + 0.49,
                      cell.row() + 0.49)
                  .with(Pen.BOLD);
      if (this == PRIMARY_RESPONSE) {
        map.marks().add(outline.apply(colour));
      } else {
        // The white between the dashes shows on the darkest cells.
        map.marks().add(outline.apply("#ffffff"));
        map.marks().add(outline.apply(colour).with(Pen.DOTTED));
      }
    }
  }

  private void corners(Panel map, List<Panel.Tile> cells) {
    double across = CORNER_PIXELS * map.x().names().size() / map.width();
    double down = CORNER_PIXELS * map.y().names().size() / map.height();
    List<Double> x = new ArrayList<>();
    List<Double> y = new ArrayList<>();
    for (Panel.Tile cell : cells) {
      double right = cell.column() + 0.5;
      double top = cell.row() + 0.5;
      x.addAll(List.of(right - across, right, right, Double.NaN));
      y.addAll(List.of(top, top, top - down, Double.NaN));
    }
    if (!cells.isEmpty()) {
      map.marks().add(new Panel.Area(colour, x, y));
    }
  }
}

package dcflex.plot.internal.charts;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.plot.internal.charts.TraceMarks.Coloured;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.ColourBar;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import dcflex.plot.internal.render.PlotlySpec;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Lays out a picture of a user's Tablesaw Plotly figure, for places where no script may run. Each
 * pair of axes, and each heat map, gets a panel of its own.
 */
public final class FigurePicture {
  private static final Set<String> DRAWN =
      Set.of("scatter", "scattergl", "bar", "histogram", "box", "heatmap");

  private static final String BLANK = "Nothing to draw: the values are missing, or off the axes.";

  private record Content(Titles titles, Axis x, Axis y, List<Panel.Mark> marks) {
    boolean isBlank() {
      return marks.stream().noneMatch(this::shows);
    }

    /** A line or an area that has points may cross the panel though none of them lies inside. */
    private boolean shows(Panel.Mark mark) {
      if (mark instanceof Panel.Tiles map) {
        return !map.tiles().isEmpty();
      }
      List<Double> xs = mark.x();
      List<Double> ys = mark.y();
      return reaches(x, xs)
          && reaches(y, ys)
          && IntStream.range(0, xs.size())
              .anyMatch(i -> Double.isFinite(x.share(xs.get(i)) + y.share(ys.get(i))));
    }

    private static boolean reaches(Axis axis, List<Double> values) {
      return values.stream().anyMatch(value -> value >= axis.lowest())
          && values.stream().anyMatch(value -> value <= axis.highest());
    }
  }

  private record Point(String trace, String x, String y, String z) {}

  private final JsonNode layout;
  private final Style style;
  private final List<Coloured> traces = new ArrayList<>();
  private final Set<String> leftOut = new TreeSet<>();

  private FigurePicture(PlotlySpec spec, Style style) {
    this.layout = spec.layout();
    this.style = style;
    for (int i = 0; i < spec.data().size(); i++) {
      JsonNode json = spec.data().get(i);
      Coloured trace = new Coloured(json, colour(json, i));
      if (!DRAWN.contains(trace.type())) {
        leftOut.add(trace.type());
      } else if (!Set.of("false", "legendonly").contains(json.path("visible").asText())) {
        traces.add(trace);
      }
    }
  }

  public static Drawing of(PlotlySpec spec, Style style) {
    return new FigurePicture(spec, style).draw();
  }

  private String colour(JsonNode trace, int index) {
    return Stream.of("marker", "line")
        .filter(part -> index >= style.series().size())
        .flatMap(part -> Palette.parse(trace.path(part).path("color").asText()).stream())
        .findFirst()
        .orElse(style.colour(index));
  }

  private Drawing draw() {
    List<Coloured> heatMaps = traces.stream().filter(FigurePicture::isHeatMap).toList();
    double[] values =
        heatMaps.stream()
            .flatMap(map -> Arrays.stream(cells(map.json())))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    ColourBar bar = ColourBar.linear(style, StatUtils.min(values), StatUtils.max(values));
    List<Content> contents = new ArrayList<>();
    traces.stream()
        .filter(trace -> !isHeatMap(trace))
        .collect(
            Collectors.groupingBy(
                FigurePicture::axisNames, LinkedHashMap::new, Collectors.toList()))
        .forEach((axes, series) -> contents.add(series(series)));
    heatMaps.forEach(map -> contents.add(heatMap(map.json(), bar)));

    int across = style.across(Math.max(1, Math.min(2, contents.size())));
    PanelGrid grid = new PanelGrid(style.withTitle(style.titleOr(title(layout))), across, 200);
    legend(grid);
    boolean blank =
        contents.isEmpty() ? leftOut.isEmpty() : contents.stream().anyMatch(Content::isBlank);
    if (blank) {
      grid.legend(BLANK, Palette.INK);
    }
    if (Arrays.stream(values).anyMatch(Double::isFinite)) {
      grid.colourBar(bar);
    }
    contents.forEach(content -> grid.makeRoomFor(content.x, content.y));
    for (int place = 0; place < contents.size(); place++) {
      Content content = contents.get(place);
      grid.panel(place, content.titles, content.x, content.y, content.marks);
    }
    return grid.drawing(points(), blank ? BLANK : "");
  }

  private static boolean isHeatMap(Coloured trace) {
    return trace.type().equals("heatmap");
  }

  private static List<String> axisNames(Coloured trace) {
    return List.of(axisName(trace.json(), "x"), axisName(trace.json(), "y"));
  }

  private void legend(PanelGrid grid) {
    for (Coloured trace : traces) {
      String name = text(trace.json().path("name"));
      if (!name.isEmpty()
          && !isHeatMap(trace)
          && layout.path("showlegend").asBoolean(true)
          && trace.json().path("showlegend").asBoolean(traces.size() > 1)) {
        grid.legend("\u25cf " + name, trace.colour());
      }
    }
    for (String type : leftOut) {
      grid.legend("Only the interactive plot shows its " + type + " traces.", Palette.INK);
    }
  }

  private Content series(List<Coloured> series) {
    JsonNode first = series.get(0).json();
    TraceMarks marks =
        new TraceMarks(
            series, axis(first, "x"), axis(first, "y"), layout.path("barmode").asText(), style);
    return new Content(titles(first), marks.xAxis(), marks.yAxis(), marks.marks());
  }

  private Content heatMap(JsonNode trace, ColourBar bar) {
    double[][] cells = cells(trace);
    List<String> columns = Coordinates.texts(trace.path("x")).toList();
    List<String> rows = Coordinates.texts(trace.path("y")).toList();
    List<Panel.Tile> tiles = new ArrayList<>();
    int width = 0;
    for (int row = 0; row < Math.min(cells.length, rows.size()); row++) {
      width = Math.max(width, Math.min(cells[row].length, columns.size()));
      for (int column = 0; column < Math.min(cells[row].length, columns.size()); column++) {
        if (Double.isFinite(cells[row][column])) {
          tiles.add(bar.tile(column, row, cells[row][column], ""));
        }
      }
    }
    return new Content(
        titles(trace),
        Axis.cells(columns.subList(0, width)),
        Axis.cells(rows.subList(0, Math.min(cells.length, rows.size()))),
        List.of(new Panel.Tiles(bar.scale(), tiles)));
  }

  private static double[][] cells(JsonNode heatMap) {
    return heatMap.path("z").valueStream().map(Coordinates::numbers).toArray(double[][]::new);
  }

  private Titles titles(JsonNode trace) {
    return new Titles("", title(axis(trace, "x")), title(axis(trace, "y")));
  }

  private JsonNode axis(JsonNode trace, String letter) {
    return layout.path(axisName(trace, letter));
  }

  /** A trace names its axis as "y2", and the layout as "yaxis2". */
  private static String axisName(JsonNode trace, String letter) {
    return letter + "axis" + trace.path(letter + "axis").asText().replaceAll("\\D", "");
  }

  private static String title(JsonNode owner) {
    return text(owner.path("title").path("text"));
  }

  /** Labels are in the small subset of HTML that plotly.js reads. */
  private static String text(JsonNode html) {
    return html.asText()
        .replace("<br>", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&");
  }

  /** The figure's numbers, one row for each point or cell. */
  private Table points() {
    List<Point> points = new ArrayList<>();
    for (Coloured trace : traces) {
      JsonNode json = trace.json();
      String name = text(json.path("name"));
      JsonNode x = json.path("x");
      JsonNode y = json.path("y");
      for (int row = 0; row < json.path("z").size(); row++) {
        for (int column = 0; column < json.path("z").path(row).size(); column++) {
          String z = json.path("z").path(row).path(column).asText();
          points.add(new Point(name, x.path(column).asText(), y.path(row).asText(), z));
        }
      }
      for (int i = 0; !isHeatMap(trace) && i < Math.max(x.size(), y.size()); i++) {
        points.add(new Point(name, x.path(i).asText(), y.path(i).asText(), ""));
      }
    }
    return Table.create(
        "",
        StringColumn.create("trace", points.stream().map(Point::trace)),
        Coordinates.column("x", points.stream().map(Point::x).toList()),
        Coordinates.column("y", points.stream().map(Point::y).toList()),
        Coordinates.column("z", points.stream().map(Point::z).toList()));
  }
}

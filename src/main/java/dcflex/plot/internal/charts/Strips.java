package dcflex.plot.internal.charts;

import dcflex.economics.CloudOptions;
import dcflex.economics.Factors;
import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.plot.internal.layout.Axis;
import dcflex.plot.internal.layout.Drawing;
import dcflex.plot.internal.layout.Palette;
import dcflex.plot.internal.layout.Panel;
import dcflex.plot.internal.layout.PanelGrid;
import dcflex.plot.internal.layout.PanelGrid.Titles;
import dcflex.plot.internal.layout.Style;
import dcflex.trace.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** Samples of the cost scaling factor and of its parts, the two kinds side by side. */
public final class Strips {
  private static final double GOLDEN = 0.618034;
  private static final List<Kind> KINDS = List.of(Kind.GENERAL, Kind.AI);

  private Strips() {}

  public static Drawing of(CloudOptions options, Style style) {
    Table pairs = options.samples();
    pairs = pairs.dropWhere(pairs.stringColumn("provider").lowerCase().containsString("lambda"));
    Table machines = options.machines();
    PanelGrid grid =
        new PanelGrid(style, 3, 230)
            .legend("black: median of these samples", Palette.INK)
            .legend("green: the paper's P25, P50 and P75", style.colour(2));
    List<Panel.Mark> published = new ArrayList<>();
    for (Kind kind : KINDS) {
      Factors factors = Factors.published(kind);
      DoubleStream.of(factors.p25(), factors.p50(), factors.p75())
          .forEach(level -> published.add(bar(kind, style.colour(2), level, 0.45)));
    }
    strip(
        style,
        grid,
        0,
        new Titles("Cost scaling factor", "", "Factor (log scale)"),
        pairs,
        "factor",
        published);
    strip(
        style,
        grid,
        1,
        new Titles("Price reduction A", "", "Share of price per share of delay"),
        pairs,
        "A",
        List.of());
    strip(
        style,
        grid,
        3,
        new Titles("Price R of one vCPU or GPU", "", "USD/h (log scale)"),
        machines,
        "R (USD/h)",
        List.of());
    strip(
        style,
        grid,
        4,
        new Titles("Power G of one vCPU or GPU", "", "kW (log scale)"),
        machines,
        "G (kW)",
        List.of());
    strip(
        style,
        grid,
        5,
        new Titles("Price over power R/G", "", "USD/kWh (log scale)"),
        machines,
        "R/G (USD/kWh)",
        List.of());
    return grid.drawing(
        pairs,
        "Above, one marker for each pair of options; below, for each machine. Lambda is left out.");
  }

  private static void strip(
      Style style,
      PanelGrid grid,
      int place,
      Titles titles,
      Table samples,
      String column,
      List<Panel.Mark> above) {
    List<Panel.Mark> marks = new ArrayList<>();
    for (Kind kind : KINDS) {
      Table own = Tables.where(samples, "kind", kind.name());
      List<Panel.Dot> dots = new ArrayList<>();
      for (Row row : own) {
        String name =
            own.containsColumn("model")
                ? row.getString("model")
                : row.getString("faster") + " against " + row.getString("slower");
        double aside = 0.6 * (dots.size() * GOLDEN % 1 - 0.5);
        dots.add(
            new Panel.Dot(
                KINDS.indexOf(kind) + aside,
                row.getDouble(column),
                row.getString("provider") + ", " + name + "\n" + Words.of(row.getDouble(column))));
      }
      marks.add(Panel.Dots.of(style, Palette.seriesOf(kind), dots));
      if (!own.isEmpty()) {
        marks.add(bar(kind, Palette.INK, own.doubleColumn(column).median(), 0.36));
      }
    }
    marks.addAll(above);
    grid.panel(
        place,
        titles,
        Axis.names(List.of("general-purpose", "AI")),
        Axis.log(Tables.numbers(samples, column)),
        marks);
  }

  private static Panel.Line bar(Kind kind, String colour, double level, double reach) {
    return Panel.Line.between(
        colour, KINDS.indexOf(kind) - reach, level, KINDS.indexOf(kind) + reach, level);
  }
}

package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.jupyter.CellQueue;
import dcflex.internal.jupyter.JupyterProcess;
import dcflex.internal.jupyter.KernelFolder;
import dcflex.plot.Chart;
import dcflex.study.Study;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.plotly.components.Figure;

/** Connects the library to a Jupyter notebook. */
public final class Notebook {
  private static final List<String> OTHER_PACKAGES =
      List.of("java.time", "tech.tablesaw.api", "tech.tablesaw.plotly.api");

  private static @Nullable Frontend connected;
  private static @Nullable ProgressBars bars;

  private Notebook() {}

  /**
   * Makes tables, charts, Tablesaw Plotly figures, arrays and progress bars show inline, makes Stop
   * or an error end Run All, and makes Shift+Tab show Javadoc. Calling it again does no harm.
   */
  public static synchronized void start() {
    if (connected == null) {
      connected = Frontend.find();
      connected.register(Table.class, Outputs::table);
      connected.register(Chart.class, ChartOutputs::chart);
      connected.register(Figure.class, ChartOutputs::figure);
      connected.register(Object.class, Outputs::array);
      bars = new ProgressBars(connected);
      Progress.displayOn(bars);
      JupyterProcess.exitWhenItDies();
      try {
        CellQueue.guardFromCell(connected.kernel(), bars::clear);
        connected.inspectWithJavadoc();
      } catch (IllegalStateException e) {
        Progress.warn(
            "Stop will end only the running cell, and help needs Notebook.help. " + e.getMessage());
      }
      KernelFolder.otherLibrary(Path.of("")).ifPresent(Progress::warn);
    }
    connected.display(ChartOutputs.ready());
  }

  /**
   * Does what {@link #start} does, and imports the public packages of dcflex, {@code java.time},
   * Tablesaw's tables ({@code tech.tablesaw.api}), its ready-made plots ({@code
   * tech.tablesaw.plotly.api}) and {@link Plot}.
   */
  public static void startWithImports() {
    start();
    Frontend.find().evaluate(imports());
  }

  static String imports() {
    return Stream.concat(Sources.packages().stream(), OTHER_PACKAGES.stream())
        .map(name -> "import " + name + ".*;\n")
        .collect(Collectors.joining("", "", "import dcflex.notebook.Notebook.Plot;"));
  }

  /**
   * Shows the signatures and the Javadoc of a class, as in {@code help(Tariff.class)}, or of an
   * object's class. Outside a notebook it prints them.
   */
  public static void help(Object subject) {
    showHelp(Help.of(subject));
  }

  /** Shows the help for one method or constant, as in {@code help(study, "costMaps")}. */
  public static void help(Object subject, String member) {
    showHelp(Help.of(subject, member));
  }

  private static void showHelp(List<Javadoc.Entry> help) {
    if (connected == null) {
      System.out.print(Help.text(help));
    } else {
      connected.display(Help.output(help));
    }
  }

  /** Shows a paragraph whose numbers are computed; the format is that of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static void say(String format, Object... values) {
    String text = String.format(Locale.ROOT, format, values);
    Frontend.find().display(Outputs.of("<p>" + Html.escape(text) + "</p>", text));
  }

  /** Shows a table from anywhere in a cell, not only from its end. */
  public static void show(Table table) {
    Frontend.find().display(Outputs.table(table));
  }

  /** Shows a chart from anywhere in a cell. */
  public static void show(Chart chart) {
    Frontend.find().display(ChartOutputs.chart(chart));
  }

  /** Shows a Tablesaw Plotly figure from anywhere in a cell. */
  public static void show(Figure figure) {
    Frontend.find().display(ChartOutputs.figure(figure));
  }

  /**
   * Returns what {@code table} makes of the study. Where that takes time, a rough chart appears
   * first and sharpens while you wait, through the study's {@link Study#stages}; it is removed at
   * the end. Results that are stored show no chart.
   */
  public static Table preview(
      Study study, Function<Study, Table> table, Function<Table, Chart> plot) {
    if (connected == null || bars == null) {
      return table.apply(study);
    }
    return new Preview(connected, bars, plot).of(study.stages(), table);
  }

  /**
   * Stands in for Tablesaw's class of the same name, which needs a desktop browser, so that the
   * examples in Tablesaw's guide work in a notebook.
   */
  public static final class Plot {
    private Plot() {}

    /** Shows the figure below the cell. */
    public static void show(Figure figure) {
      Notebook.show(figure);
    }
  }
}

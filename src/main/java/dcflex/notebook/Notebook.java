package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.concurrent.Progress;
import dcflex.plot.Chart;
import java.util.Locale;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Connects the library to a Jupyter notebook. */
public final class Notebook {
  private static @Nullable Frontend connected;

  private Notebook() {}

  /** Makes tables, charts and progress bars show inline. Calling it again does no harm. */
  public static synchronized void start() {
    Outputs outputs = new Outputs(!"1".equals(System.getenv("DCFLEX_STATIC")));
    if (connected == null) {
      connected = Frontend.find();
      connected.register(Table.class, Outputs::table);
      connected.register(Chart.class, outputs::chart);
      Progress.displayOn(new ProgressBars(connected));
    }
    connected.display(UUID.randomUUID().toString(), false, outputs.ready());
  }

  /** Shows a paragraph whose numbers are computed; the format is that of {@link String#format}. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static void say(String format, Object... values) {
    String text = String.format(Locale.ROOT, format, values);
    Frontend.find()
        .display(
            UUID.randomUUID().toString(),
            false,
            Outputs.of("<p>" + Html.escape(text) + "</p>", text));
  }

  /** Shows a table from anywhere in a cell, not only from its end. */
  public static void show(Table table) {
    Frontend.find().display(UUID.randomUUID().toString(), false, Outputs.table(table));
  }
}

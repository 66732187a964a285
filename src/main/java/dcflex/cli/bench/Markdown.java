package dcflex.cli.bench;

import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Prints a Markdown table, each row as soon as it is measured. */
public record Markdown(PrintWriter out) {
  void header(List<String> names) {
    row(names);
    row(Collections.nCopies(names.size(), "---"));
  }

  void row(List<String> cells) {
    out.println("| " + String.join(" | ", cells) + " |");
  }

  /** Prints a paragraph below the table. */
  void note(String text) {
    out.printf("%n%s%n", text);
  }

  static String seconds(double seconds) {
    return String.format(Locale.ROOT, seconds < 10 ? "%.2f s" : "%.0f s", seconds);
  }

  static String times(double ratio) {
    return String.format(Locale.ROOT, ratio < 10 ? "%.1fx" : "%.0fx", ratio);
  }
}

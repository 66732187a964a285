package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.results.Tables;
import java.lang.reflect.Array;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** How a notebook shows text, tables and arrays, by MIME type. */
final class Outputs {
  private static final int ROWS_SHOWN = 50;
  private static final int ELEMENTS_SHOWN = 200;

  private Outputs() {}

  static Map<String, String> of(String html, String text) {
    return Map.of("text/html", html, "text/plain", text);
  }

  static Map<String, String> table(Table table) {
    String cut =
        table.rowCount() > ROWS_SHOWN
            ? " The first " + ROWS_SHOWN + " of " + table.rowCount() + " rows."
            : "";
    return of(
        Tables.html(table.first(ROWS_SHOWN)) + caption(Objects.toString(table.name(), "") + cut),
        table.print(ROWS_SHOWN));
  }

  static String caption(String text) {
    return text.isBlank() ? "" : "<p><small>" + Html.escape(text) + "</small></p>";
  }

  /** The values of an array of any type; nothing for other objects. */
  static Map<String, String> array(Object value) {
    return value.getClass().isArray() ? Map.of("text/plain", text(value)) : Map.of();
  }

  private static String text(@Nullable Object value) {
    if (value == null || !value.getClass().isArray()) {
      return String.valueOf(value);
    }
    int length = Array.getLength(value);
    return IntStream.range(0, Math.min(length, ELEMENTS_SHOWN))
        .mapToObj(i -> text(Array.get(value, i)))
        .collect(
            Collectors.joining(
                ", ", "[", length > ELEMENTS_SHOWN ? ", ... " + length + " values in all]" : "]"));
  }
}

package dcflex.internal.store;

import dcflex.InputException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * One line of a result file.
 *
 * @param file the user's file that holds it; empty for a row that ships in the jar
 * @param cells the text under each name of the header; the first is the key
 */
public record StoredRow(Optional<Path> file, List<String> header, List<String> cells) {
  public String key() {
    return cells.get(0);
  }

  public String text(String column) {
    return cells.get(header.indexOf(column));
  }

  /** A finite number that is not negative. */
  public double number(String column) {
    double value = parse(text(column));
    // Solvers' tolerances may leave a stored zero slightly negative.
    if (!(value > -1e-6) || Double.isInfinite(value)) {
      throw damaged(text(column), "a number of 0 or more");
    }
    return value;
  }

  public double positive(String column) {
    if (number(column) <= 0) {
      throw damaged(text(column), "a number above 0");
    }
    return number(column);
  }

  /** The value of a typed row's component, from the column of that name. */
  Object value(RecordComponent component) {
    String text = text(column(component));
    return switch (component.getGenericType().getTypeName()) {
      case "double" -> parse(text);
      case "int" -> (int) parse(text);
      case "boolean" -> parse(text) != 0;
      case "java.lang.String" -> text;
      case "java.util.List<java.lang.Double>" ->
          Stream.of(StringUtils.split(text)).map(this::parse).toList();
      default -> throw new IllegalArgumentException("A stored row cannot hold " + component);
    };
  }

  /** The text of such a value. */
  static String cell(Object value) {
    if (value instanceof List<?> numbers) {
      return StringUtils.join(numbers, ' ');
    }
    return String.valueOf(value instanceof Boolean yes ? (yes ? 1 : 0) : value);
  }

  static String column(RecordComponent component) {
    return component.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }

  private double parse(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw damaged(text, "a number");
    }
  }

  private InputException damaged(String text, String wanted) {
    return new InputException(
        "A stored result holds '%s' where %s belongs. %s"
            .formatted(StringUtils.abbreviate(text, 40), wanted, remedy(List.of(this))));
  }

  /** Says where these rows of one key are, and how to replace them. */
  public static String remedy(List<StoredRow> rows) {
    List<String> files =
        rows.stream().flatMap(row -> row.file.stream()).map(Path::toString).distinct().toList();
    String sweep =
        "`dcflex sweep --recompute` with the options that cover it, such as `--figures 1`";
    return files.isEmpty()
        ? "The row %s ships with dcflex, so please report this. To use a result of your own, run %s."
            .formatted(rows.get(0).key(), sweep)
        : "Delete the row %s from %s, or run %s."
            .formatted(rows.get(0).key(), String.join(" and ", files), sweep);
  }
}

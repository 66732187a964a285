package dcflex.study.internal.sweep;

import dcflex.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * One line of a result file.
 *
 * @param file the user's file that holds it; empty for a row that ships in the jar
 * @param cells the text under each name of the header; the first is the key
 */
record StoredRow(Optional<Path> file, List<String> header, List<String> cells) {
  String key() {
    return cells.get(0);
  }

  String text(String column) {
    return cells.get(header.indexOf(column));
  }

  double number(String column) {
    return parse(text(column));
  }

  double positive(String column) {
    double value = number(column);
    if (value <= 0) {
      throw new InputException(
          "A stored result holds %s as its %s, which must be above 0. %s"
              .formatted(text(column), column, remedy(List.of(this))));
    }
    return value;
  }

  /** Reads text of this row as a finite number that is not negative. */
  double parse(String text) {
    double value = NumberUtils.toDouble(text, Double.NaN);
    // Solvers' tolerances may leave a stored zero slightly negative.
    if (!(value > -1e-6) || Double.isInfinite(value)) {
      throw new InputException(
          "A stored result holds '%s' where a number of 0 or more belongs. %s"
              .formatted(StringUtils.abbreviate(text, 40), remedy(List.of(this))));
    }
    return value;
  }

  /** Says where these rows of one key are, and how to replace them. */
  static String remedy(List<StoredRow> rows) {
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

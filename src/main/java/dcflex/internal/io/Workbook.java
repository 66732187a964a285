package dcflex.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.time.temporal.ChronoUnit;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Turns an xlsx sheet into CSV, row for line, so that every table reader takes both. */
final class Workbook {
  private Workbook() {}

  static String asCsv(InputStream in) throws IOException {
    StringBuilder csv = new StringBuilder();
    try (ReadableWorkbook book = new ReadableWorkbook(in, new ReadingOptions(true, true))) {
      int line = 1;
      List<Row> rows = List.of();
      // A cover sheet has no two rows of two cells.
      for (Iterator<Sheet> sheets = book.getSheets().iterator();
          sheets.hasNext() && rows.stream().filter(row -> row.getCellCount() > 1).count() < 2; ) {
        List<Row> next = sheets.next().read();
        rows =
            rows.isEmpty() || next.stream().filter(row -> row.getCellCount() > 1).count() > 1
                ? next
                : rows;
      }
      int width = rows.stream().mapToInt(Row::getCellCount).reduce(1, Math::max);
      for (Row row : rows) {
        csv.append("\n".repeat(Math.max(0, row.getRowNum() - line)));
        line = row.getRowNum();
        csv.append(CSVFormat.DEFAULT.format(row.stream().map(Workbook::text).toArray()));
        csv.append(",".repeat(width - Math.max(1, row.getCellCount())));
      }
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
    return csv.toString();
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    String format = Objects.toString(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
    if (cell.getType() == CellType.NUMBER
        && format.contains("h")
        && format.contains(":mm")
        && !format.contains("yy")
        && cell.asNumber().doubleValue() < 10_000) {
      // A time of day, or a length of time, is a fraction of days too.
      long seconds = Math.round(cell.asNumber().doubleValue() * 86_400);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    if (cell.getType() == CellType.NUMBER && (format.contains("yy") || format.contains(":mm"))) {
      // A serial date is a fraction of days, a hair off the second that it means.
      return cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS).toString();
    }
    return Objects.toString(cell.getRawValue(), "").replaceAll("\\R", " ");
  }
}

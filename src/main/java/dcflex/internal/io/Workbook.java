package dcflex.internal.io;

import dcflex.InputException;
import dcflex.internal.Setting;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.commons.csv.CSVFormat;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** Turns an xlsx sheet into CSV, one line for each row, so that the table readers can read it. */
final class Workbook {
  /** A workbook is held in memory. A full sheet of ten columns unpacks to about 400 MB. */
  private static final long MOST_MEGABYTES = 500;

  /** The last row of a sheet in Excel. */
  private static final int MOST_ROWS = 1 << 20;

  /** A row as CSV, with its number in the sheet and its count of cells. */
  private record Line(int number, int cells, String csv) {}

  /**
   * What was read of a workbook.
   *
   * @param csv the sheets that were read, by name
   * @param tables the names of all sheets that hold a table, unless one was chosen
   */
  record Sheets(Map<String, String> csv, List<String> tables) {}

  private Workbook() {}

  /**
   * The chosen sheet, or else the first table and every later one with the same header. A workbook
   * with no table gives the first sheet that holds anything.
   */
  static Sheets read(String name, InputStream in, String chosen) throws IOException {
    Map<String, String> tables = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    List<Line> other = List.of();
    try (ReadableWorkbook book = open(name, in)) {
      if (!chosen.isEmpty()) {
        return new Sheets(Map.of(chosen, joined(name, lines(sheet(name, book, chosen)))), names);
      }
      String first = "";
      for (Sheet sheet : book.getSheets().toList()) {
        List<Line> lines = lines(sheet);
        other = other.isEmpty() && !isTable(lines) ? lines : other;
        if (isTable(lines)) {
          String header =
              lines.stream().filter(line -> line.cells() > 1).findFirst().orElseThrow().csv();
          names.add(sheet.getName());
          first = tables.isEmpty() ? header : first;
          if (header.equals(first)) {
            tables.put(sheet.getName(), joined(name, lines));
          }
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new IOException(e.getMessage(), e);
    }
    return new Sheets(tables.isEmpty() ? Map.of("", joined(name, other)) : tables, names);
  }

  private static Sheet sheet(String name, ReadableWorkbook book, String chosen) {
    for (Sheet sheet : book.getSheets().toList()) {
      if (sheet.getName().strip().equalsIgnoreCase(chosen)) {
        return sheet;
      }
    }
    throw new InputException(
        "%s has no sheet '%s'. Give %s one of %s."
            .formatted(name, chosen, Setting.SHEET, book.getSheets().map(Sheet::getName).toList()));
  }

  private static ReadableWorkbook open(String name, InputStream in) throws IOException {
    byte[] packed = in.readAllBytes();
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(packed)).get()) {
      List<? extends ZipEntry> parts = Collections.list(zip.getEntries());
      requireWithinLimit(name, parts.stream().mapToLong(ZipEntry::getSize).sum());
      boolean styled =
          parts.stream().anyMatch(part -> part.getName().matches("(?i).*styles?\\d*\\.xml"));
      return new ReadableWorkbook(
          new ByteArrayInputStream(packed), new ReadingOptions(styled, true));
    }
  }

  private static void requireWithinLimit(String name, long bytes) {
    if (bytes > MOST_MEGABYTES * 1_000_000) {
      throw new InputException(
          "%s unpacks to over %s MB, the limit for a workbook. Save its table as CSV."
              .formatted(name, MOST_MEGABYTES));
    }
  }

  private static List<Line> lines(Sheet sheet) throws IOException {
    try (Stream<Row> rows = sheet.openStream()) {
      return rows.map(
              row ->
                  new Line(
                      row.getRowNum(),
                      row.getCellCount(),
                      CSVFormat.DEFAULT.format(row.stream().map(Workbook::text).toArray())))
          .toList();
    }
  }

  /** A table has at least two rows of two cells, which a cover sheet does not. */
  private static boolean isTable(List<Line> lines) {
    return lines.stream().filter(line -> line.cells() > 1).count() > 1;
  }

  /** Pads every row to one width, and keeps empty rows so that errors name the right row. */
  private static String joined(String name, List<Line> lines) throws IOException {
    int width = lines.stream().mapToInt(Line::cells).reduce(1, Math::max);
    requireWithinLimit(name, (long) width * lines.size());
    StringBuilder csv = new StringBuilder();
    int previous = 1;
    for (Line line : lines) {
      if (line.number() > MOST_ROWS) {
        throw new IOException("a sheet has no row " + line.number());
      }
      csv.append("\n".repeat(Math.max(0, line.number() - previous)));
      csv.append(line.csv()).append(",".repeat(width - Math.max(1, line.cells())));
      previous = line.number();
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
      // A time of day or a duration is stored as a number of days.
      long seconds = Math.round(cell.asNumber().doubleValue() * 86_400);
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    if (cell.getType() == CellType.NUMBER && (format.contains("yy") || format.contains(":mm"))) {
      // A date is stored as a number of days, which is inexact, so round it to the second.
      return cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS).toString();
    }
    return Objects.toString(cell.getRawValue(), "").replaceAll("\\R", " ");
  }
}

package dcflex.internal.io;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.ParquetReader;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Streams a Parquet file's plain columns as CSV, so that the table readers can read it. Lists and
 * maps are left out.
 */
final class Parquet extends InputStream {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final List<PrimitiveType> columns;
  private final ParquetReader<String[], String, Integer> reader;
  private InputStream line;

  private Parquet(File file) throws IOException {
    columns =
        ParquetReader.readMetadata(file).getFileMetaData().getSchema().getFields().stream()
            .filter(type -> type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED))
            .map(Type::asPrimitiveType)
            .toList();
    List<String> names = columns.stream().map(Type::getName).toList();
    line = bytes(CSVFormat.DEFAULT.format(names.toArray()));
    reader = ParquetReader.spliterator(file, new Rows(), path -> place(names, path));
  }

  /** A column's index in the CSV, or null, which tells the library to skip the column. */
  @SuppressWarnings("NullAway")
  private static Integer place(List<String> names, String[] path) {
    return names.contains(path[0]) ? names.indexOf(path[0]) : null;
  }

  static boolean is(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PAR1");
    }
  }

  static InputStream asCsv(Path path) throws IOException {
    try {
      return new Parquet(path.toFile());
    } catch (RuntimeException e) {
      throw new IOException("no whole Parquet file: " + e.getMessage(), e);
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int from, int most) throws IOException {
    try {
      return line.available() > 0 || reader.tryAdvance(row -> line = bytes(row))
          ? line.read(into, from, most)
          : -1;
    } catch (RuntimeException | LinkageError e) {
      throw new IOException(
          "damaged Parquet data, or a compression other than Snappy or Zstandard: "
              + e.getMessage(),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private static InputStream bytes(String row) {
    return new ByteArrayInputStream((row + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static String text(PrimitiveType column, Object value) {
    if (value instanceof Long whole) {
      return column.stringifier().stringify(whole.longValue());
    }
    if (value instanceof Integer whole) {
      return column.stringifier().stringify(whole.intValue());
    }
    if (column.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
      // Spark's timestamps arrive in hexadecimal: nanoseconds of the day, then the Julian day.
      ByteBuffer stamp =
          ByteBuffer.wrap(HexFormat.of().parseHex(value.toString().substring(2)))
              .order(ByteOrder.LITTLE_ENDIAN);
      return Instant.ofEpochSecond(
              (stamp.getInt(Long.BYTES) - JULIAN_DAY_OF_1970) * 86_400, stamp.getLong(0))
          .toString();
    }
    return value.toString().equals("NaN") ? "" : value.toString().replaceAll("\\R", " ");
  }

  private final class Rows implements Hydrator<String[], String, Integer> {
    @Override
    public String[] start() {
      return new String[columns.size()];
    }

    @Override
    public String[] add(String[] row, Integer column, @Nullable Object value) {
      row[column] = value == null ? "" : text(columns.get(column), value);
      return row;
    }

    @Override
    public String finish(String[] row) {
      return CSVFormat.DEFAULT.format((Object[]) row);
    }
  }
}

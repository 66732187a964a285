package dcflex.internal.io;

import blue.strategic.parquet.ParquetReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.io.IOUtils;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/**
 * Streams a Parquet file's plain columns as CSV, so that the table readers can read it. Lists and
 * maps are left out.
 */
final class Parquet extends InputStream {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ParquetFileReader file;
  private final MessageType schema;
  private final Map<String, ChronoUnit> durations;

  /** The readers of the current group of rows, and how many of its rows are left. */
  private List<ColumnReader> columns = List.of();

  private long rowsLeft;
  private InputStream line;

  private Parquet(ParquetFileReader file) {
    this.file = file;
    schema =
        new MessageType(
            "plain",
            file.getFileMetaData().getSchema().getFields().stream()
                .filter(type -> type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED))
                .toList());
    file.setRequestedSchema(schema);
    durations = ArrowSchema.durations(file.getFileMetaData().getKeyValueMetaData());
    line = csv(schema.getFields().stream().map(Type::getName).toList());
  }

  static boolean is(Path path) throws IOException {
    try (InputStream in = Files.newInputStream(path)) {
      return new String(in.readNBytes(4), StandardCharsets.US_ASCII).equals("PAR1");
    }
  }

  static InputStream asCsv(Path path) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs())
            .build();
    ParquetFileReader file = null;
    try {
      file = ParquetFileReader.open(ParquetReader.makeInputFile(path.toFile()), options);
      return new Parquet(file);
    } catch (RuntimeException e) {
      IOUtils.closeQuietly(file);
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
      return line.available() > 0 || nextRow() ? line.read(into, from, most) : -1;
    } catch (RuntimeException e) {
      throw new IOException("damaged Parquet data: " + ExceptionUtils.getRootCauseMessage(e), e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private boolean nextRow() throws IOException {
    while (rowsLeft <= 0) {
      PageReadStore group = file.readNextRowGroup();
      if (group == null) {
        return false;
      }
      ColumnReadStore store =
          new ColumnReadStoreImpl(
              group,
              new DummyRecordConverter(schema).getRootConverter(),
              schema,
              file.getFileMetaData().getCreatedBy());
      columns = schema.getColumns().stream().map(store::getColumnReader).toList();
      rowsLeft = group.getRowCount();
    }
    rowsLeft--;
    List<String> row = new ArrayList<>(columns.size());
    for (ColumnReader column : columns) {
      boolean present =
          column.getCurrentDefinitionLevel() == column.getDescriptor().getMaxDefinitionLevel();
      String text = present ? text(column) : "";
      row.add(text.equals("NaN") ? "" : text);
      column.consume();
    }
    line = csv(row);
    return true;
  }

  private static InputStream csv(List<String> row) {
    return new ByteArrayInputStream(
        (CSVFormat.DEFAULT.format(row.toArray()) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private String text(ColumnReader column) {
    PrimitiveType type = column.getDescriptor().getPrimitiveType();
    return switch (type.getPrimitiveTypeName()) {
      case BOOLEAN -> String.valueOf(column.getBoolean());
      case FLOAT -> String.valueOf((double) column.getFloat());
      case DOUBLE -> String.valueOf(column.getDouble());
      case INT32 ->
          type.getLogicalTypeAnnotation() instanceof TimeLogicalTypeAnnotation
              ? text(type, column.getInteger())
              : type.stringifier().stringify(column.getInteger());
      case INT64 -> text(type, column.getLong());
      case INT96 -> sparkTime(column.getBinary().toByteBuffer());
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          StringUtils.replaceChars(
              type.getLogicalTypeAnnotation() == null
                  ? column.getBinary().toStringUsingUTF8()
                  : type.stringifier().stringify(column.getBinary()),
              "\r\n\0",
              "   ");
    };
  }

  private String text(PrimitiveType type, long value) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
      Instant time = Instant.EPOCH.plus(value, ChronoUnit.valueOf(stamp.getUnit().name()));
      return stamp.isAdjustedToUTC()
          ? time.toString()
          : LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString();
    }
    if (meaning instanceof TimeLogicalTypeAnnotation clock) {
      // Hours may pass 24, since fastparquet stores durations under this type.
      Duration time = Duration.of(value, ChronoUnit.valueOf(clock.getUnit().name()));
      return String.format(
          Locale.ROOT,
          "%02d:%02d:%02d.%09d",
          time.toHours(),
          time.toMinutesPart(),
          time.toSecondsPart(),
          time.toNanosPart());
    }
    ChronoUnit unit = durations.get(type.getName());
    return unit == null ? type.stringifier().stringify(value) : Duration.of(value, unit).toString();
  }

  /** Spark's timestamps hold the nanoseconds of the day, then the Julian day. */
  private static String sparkTime(ByteBuffer stamp) {
    long nanos = stamp.order(ByteOrder.LITTLE_ENDIAN).getLong();
    return Instant.ofEpochSecond((stamp.getInt() - JULIAN_DAY_OF_1970) * 86_400, nanos).toString();
  }
}

package dcflex.internal.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the columns of a Parquet file that hold durations. Parquet has no such type, so pandas,
 * pyarrow and Polars store bare numbers, and state the unit only in an Arrow schema in the footer.
 * That schema is a FlatBuffer; the numbers of its fields come from Arrow's Message.fbs and
 * Schema.fbs.
 */
final class ArrowSchema {
  private static final int MESSAGE_HEADER = 2;
  private static final int SCHEMA_FIELDS = 1;
  private static final int FIELD_NAME = 0;
  private static final int FIELD_TYPE_CODE = 2;
  private static final int FIELD_TYPE = 3;
  private static final int DURATION_CODE = 18;
  private static final int DURATION_UNIT = 0;
  private static final List<ChronoUnit> UNITS =
      List.of(ChronoUnit.SECONDS, ChronoUnit.MILLIS, ChronoUnit.MICROS, ChronoUnit.NANOS);

  private final ByteBuffer bytes;

  private ArrowSchema(String base64) {
    bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The unit of each column of durations, by its name, from the footer's keys and values. */
  static Map<String, ChronoUnit> durations(Map<String, String> footer) {
    String schema = footer.get("ARROW:schema");
    return schema == null ? Map.of() : new ArrowSchema(schema).durations();
  }

  private Map<String, ChronoUnit> durations() {
    // The message follows its length, and since Arrow 0.15 a marker of -1 before that.
    int message = follow(bytes.getInt(0) == -1 ? 8 : 4);
    int fields = follow(field(follow(field(message, MESSAGE_HEADER)), SCHEMA_FIELDS));
    Map<String, ChronoUnit> units = new HashMap<>();
    for (int i = 1; i <= bytes.getInt(fields); i++) {
      int column = follow(fields + Integer.BYTES * i);
      if (bytes.get(field(column, FIELD_TYPE_CODE)) == DURATION_CODE) {
        int name = follow(field(column, FIELD_NAME));
        int unit = field(follow(field(column, FIELD_TYPE)), DURATION_UNIT);
        units.put(
            new String(
                bytes.array(), name + Integer.BYTES, bytes.getInt(name), StandardCharsets.UTF_8),
            unit < 0 ? ChronoUnit.MILLIS : UNITS.get(bytes.getShort(unit)));
      }
    }
    return units;
  }

  /** The position that the offset at this position points to. */
  private int follow(int position) {
    return position + bytes.getInt(position);
  }

  /** The position of a table's field, or -1 if it is left out for having its default value. */
  private int field(int table, int number) {
    int offsets = table - bytes.getInt(table);
    int entry = Short.BYTES * (2 + number);
    int offset = entry < bytes.getShort(offsets) ? bytes.getShort(offsets + entry) : 0;
    return offset == 0 ? -1 : table + offset;
  }
}

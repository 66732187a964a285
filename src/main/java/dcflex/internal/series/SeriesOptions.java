package dcflex.internal.series;

import dcflex.Notation;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Options that settle what a file leaves open. Empty text and null leave it to the reader. The
 * fields are set only through {@link #with}, on a fresh copy.
 */
public final class SeriesOptions {
  /**
   * What a message may advise. TABLE is the call that takes a Tablesaw table. STARTS and ENDS say
   * which edge of its interval a time gives.
   */
  public enum Option {
    COLUMN,
    TIME,
    HEADER,
    TABLE,
    LOCATION,
    WHERE,
    UNIT,
    ZONE,
    STARTS,
    ENDS
  }

  /** Words an option as its caller's setting, since prices and meters have different ones. */
  public interface Remedies {
    /** A name that can follow "use", with the values to give it, if any. */
    String name(Option option, Object... values);
  }

  /** Its zone applies only where neither the file, its publisher nor {@link #zone} gives one. */
  public Notation notation = Notation.in(ZoneOffset.UTC);

  public @Nullable ZoneId zone;
  public String column = "";
  public String location = "";
  public String unit = "";

  /** The names of the columns, for a file that has no header row. */
  public List<String> header = List.of();

  /** The column of times, or those of the date and the period. */
  public List<String> time = List.of();

  /** The value that a row must have in each of these columns. */
  public final Map<String, String> where = new LinkedHashMap<>();

  /** Whether a row's time ends its interval. */
  public @Nullable Boolean ending;

  final Measure measure;
  private final Remedies remedies;

  public SeriesOptions(Measure measure, Remedies remedies) {
    this.measure = measure;
    this.remedies = remedies;
  }

  public SeriesOptions with(Consumer<SeriesOptions> change) {
    SeriesOptions copy = new SeriesOptions(measure, remedies);
    copy.notation = notation;
    copy.zone = zone;
    copy.column = column;
    copy.location = location;
    copy.unit = unit;
    copy.header = header;
    copy.time = time;
    copy.where.putAll(where);
    copy.ending = ending;
    change.accept(copy);
    return copy;
  }

  String name(Option option, Object... values) {
    return remedies.name(option, values);
  }

  /**
   * Fills in a message. {value} stands for the measure's noun. Among the parts, an option becomes
   * the caller's setting, and a collection a list in quotes.
   */
  String say(String template, Object... parts) {
    return template
        .replace("{value}", measure.noun)
        .formatted(Arrays.stream(parts).map(this::word).toArray());
  }

  /** The sentence that ends each refusal of a layout. */
  String wayOut() {
    return say(" For any other layout, make a Tablesaw table in Java and call %s.", Option.TABLE);
  }

  private Object word(Object part) {
    return part instanceof Option option
        ? name(option)
        : part instanceof Collection<?> all ? Quotes.list(all) : part;
  }
}

package dcflex.internal.results;

import dcflex.internal.Words;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * The settings that every table of a study has a column for, and how a name or a claim words each.
 * Tables, plots and claims all go by this list.
 */
@SuppressWarnings(
    "ImmutableEnumChecker") // The columns are records, and the functions hold no state.
public enum SettingColumn {
  MAX_DELAY(Schema.MAX_DELAY, value -> Words.of(100 * value.number) + "% delay"),
  DYNAMIC_QUOTA(Schema.DYNAMIC_QUOTA, value -> value.orNone("dynamic quota %s", "dynamic quota")),
  PREEMPTION(Schema.PREEMPTION, value -> "preemption " + value.time(ChronoUnit.MINUTES)),
  STEP(Schema.STEP, value -> "steps of " + value.time(ChronoUnit.MINUTES)),
  HORIZON(Schema.HORIZON_DAYS, value -> "horizons of " + value.time(ChronoUnit.DAYS)),
  GROUPS(
      Schema.GROUPS,
      value ->
          value.orNone(value.text.equals("1") ? "%s group a day" : "%s groups a day", "groups")),
  POWER_CURVE(Schema.POWER_CURVE, value -> "power curve " + value.text),
  PROTECTED_SIZE(
      Schema.PROTECTED_SIZE, value -> value.orNone("protection from size %s", "protected size")),
  OWN_RULES(Schema.OWN_RULES, value -> value.orNone("%s", "own rule"));

  /** What a column holds: a number with empty text, or text with the number NaN. */
  public record Value(double number, String text) {
    /** The text of a setting that is off. */
    public static final Value NONE = of("none");

    static final Value MISSING = of("");

    public static Value of(double number) {
      return new Value(number, "");
    }

    public static Value of(String text) {
      return new Value(Double.NaN, text);
    }

    public static Value of(Duration time, ChronoUnit unit) {
      return of((double) time.toMillis() / (double) unit.getDuration().toMillis());
    }

    private String time(ChronoUnit unit) {
      return Words.of(
          Duration.ofMillis(Math.round(number * (double) unit.getDuration().toMillis())));
    }

    private String orNone(String format, String what) {
      boolean off = text.isEmpty() ? !(number > 0) : equals(NONE);
      return off ? "no " + what : format.formatted(text.isEmpty() ? Words.of(number) : text);
    }
  }

  private final ResultColumn column;
  private final Function<Value, String> words;

  SettingColumn(ResultColumn column, Function<Value, String> words) {
    this.column = column;
    this.words = words;
  }

  public ResultColumn column() {
    return column;
  }

  /** Such as "20% delay". */
  String words(Value value) {
    return words.apply(value);
  }

  Value at(Table table, int row) {
    return column instanceof Quantity number
        ? Value.of(number.at(table, row))
        : Value.of(((Category) column).at(table, row));
  }
}

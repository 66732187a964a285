package dcflex.internal.series;

import dcflex.internal.parse.Zones;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column that gives a row's time, or a part of it.
 *
 * @param edge which end of the interval its name says that it gives
 * @param zone the time zone that its name gives
 */
record TimeColumn(Column column, Form form, Edge edge, Optional<ZoneId> zone) {
  /** What the column's values look like. */
  enum Form {
    /** A date with a time of day, or two of them with a dash between. */
    DATE_AND_TIME,
    /** A date with the number of an hour. */
    DATE_AND_NUMBER,
    DATE,
    /** A time of day, or two of them with a dash between. */
    CLOCK,
    /** The number of an hour or a period. */
    NUMBER
  }

  enum Edge {
    START,
    UNSAID,
    END
  }

  static final String HOUR_WORDS = "hours?|hr|he|hora|ora|stunde|heure";

  private static final String STARTS = "start(?:ing|s)?|begin(?:ning|n)?|from|von|anfang";
  private static final String ENDS = "end(?:ing|e|s)?|to|bis|until";
  private static final String TIME_WORDS =
      String.join(
          "|",
          "date|datum|dato|data|fecha|day|dt|time|ts|(?:uhr)?zeit|tid|mtu|interval|period|minute",
          "utc|gmt|unix|epoch",
          HOUR_WORDS,
          STARTS,
          ENDS);
  private static final String QUALIFIERS =
      "stamps?|seconds|millis|stempel|delivery|settlement|opr|operating|trading|trade|market|mkt|local|of|at|sced|valid|ms|dk|central|eastern|pacific|"
          + Zones.WORDS;
  private static final Pattern NAME =
      Pattern.compile("(?:%2$s)*(?:%1$s)(?:%1$s|%2$s)*".formatted(TIME_WORDS, QUALIFIERS));
  private static final int LONGEST_NAME = 40;
  private static final Pattern DATED =
      Pattern.compile(
          "(?i)^(\\d{1,4}[-/.]\\d\\d?[-/.]\\d\\d|[a-z]{3,9}\\.? \\d\\d?,? \\d{4}|\\d\\d?[-"
              + " ][a-z]{3,9}[- ]\\d\\d)");
  private static final Pattern HAS_CLOCK =
      Pattern.compile("\\d:\\d\\d|[T ]\\d\\d?\\.\\d\\d$|^\\d{9}|T\\d{4}|^\\d{5}[.,]\\d+$");
  private static final Pattern MIDNIGHT =
      Pattern.compile("(?i).*[T ](0?0:00(:00(\\.0+)?)?(Z|\\+00:?00)?|12:00(:00)? AM)");
  private static final Pattern HAS_OFFSET =
      Pattern.compile(":\\d\\d(\\.\\d+)? ?(Z|UTC|[-+]\\d\\d:?\\d\\d)$|^\\d{10}$|^\\d{13}$");

  /** Whether a name is made of words for time alone, so that "update time" is not. */
  static boolean namesATime(String name) {
    String letters = letters(name);
    return letters.length() <= LONGEST_NAME && NAME.matcher(letters).matches();
  }

  static boolean looksDated(String text) {
    return DATED.matcher(text).find();
  }

  /** The letters of a name, without anything in brackets. */
  private static String letters(String name) {
    return name.replaceAll("\\([^()]*\\)|\\[[^\\[\\]]*]|[^\\p{L}]", "");
  }

  static TimeColumn of(Column column) {
    // Words in brackets count here, as in "Time (hour ending)".
    String name = column.label();
    Edge edge = Edge.UNSAID;
    if (name.matches(".*(start|begin|anfang|from|von).*")) {
      edge = Edge.START;
    } else if (name.matches(
        ".*(end(?!ar)|bis|until|(?<![a-z])(to|he)(?![a-z])|(valid|time|date)to).*")) {
      edge = Edge.END;
    }
    return new TimeColumn(column, form(column), edge, Zones.inHeading(name));
  }

  private static Form form(Column column) {
    if (column.mostly(RowTimeReader.NUMBER.asMatchPredicate())) {
      return Form.NUMBER;
    }
    if (column.mostly(RowTimeReader::isClock)) {
      return Form.CLOCK;
    }
    if (column.mostly(RowTimeReader.DATE_AND_NUMBER.asMatchPredicate())) {
      return Form.DATE_AND_NUMBER;
    }
    // Spreadsheets and pandas write a date as its midnight.
    boolean midnights =
        column.samples().stream().allMatch(MIDNIGHT.asMatchPredicate())
            && !column.name().matches(".*(time|start|begin|end|mtu|interval|hour).*");
    return column.samples().stream().anyMatch(HAS_CLOCK.asPredicate()) && !midnights
        ? Form.DATE_AND_TIME
        : Form.DATE;
  }

  boolean nameHas(String words) {
    return letters(column.name()).matches(".*(" + words + ").*");
  }

  /** How well it serves: best is a column that no clock change confuses, and then a start. */
  int rank() {
    boolean fixed =
        zone.filter(ZoneOffset.class::isInstance).isPresent()
            || column.mostly(HAS_OFFSET.asPredicate());
    return (fixed ? 8 : zone.isPresent() ? 4 : 0)
        + (edge == Edge.START ? 2 : edge == Edge.UNSAID ? 1 : 0);
  }

  int index() {
    return column.index();
  }
}

package dcflex.internal.parse;

import dcflex.Notation;
import dcflex.Notation.Dates;
import dcflex.Notation.Decimals;
import dcflex.Notation.TimeUnit;
import java.time.ZoneOffset;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * How one file writes dates and numbers. The whole file is scanned once, when the first ambiguous
 * value is met.
 */
public final class FileConventions {
  /** For formats whose dates and numbers are never ambiguous. */
  public static final FileConventions PLAIN =
      new FileConventions(Notation.in(ZoneOffset.UTC), ' ', action -> {});

  private static final Pattern DATE = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.]\\d\\d");
  private static final Pattern NUMERIC = Pattern.compile("[+-]?\\d[\\d.,]*");
  private static final Pattern POINT =
      Pattern.compile(
          "[+-]?(\\d{1,3}(,\\d{3})+\\.\\d+|\\d{1,3}(,\\d{3}){2,}|(?![1-9]\\d{0,2}\\.\\d{3}$)\\d+\\.\\d+)");
  private static final Pattern COMMA =
      Pattern.compile(
          "[+-]?(\\d{1,3}(\\.\\d{3})+,\\d+|\\d{1,3}(\\.\\d{3}){2,}|(?![1-9]\\d{0,2},\\d{3}$)\\d+,\\d+)");

  private final Notation notation;
  private final char separator;
  private final Consumer<Consumer<Cell>> everyCell;
  private final Set<Dates> dates = EnumSet.noneOf(Dates.class);
  private final Set<Decimals> decimals = EnumSet.noneOf(Decimals.class);
  private final Map<String, DoubleSummaryStatistics> positives = new HashMap<>();
  private final Map<String, Optional<TimeUnit>> timeUnits = new ConcurrentHashMap<>();
  private boolean surveyed;

  /**
   * @param everyCell passes each value of the file to an action
   */
  public FileConventions(Notation notation, char separator, Consumer<Consumer<Cell>> everyCell) {
    this.notation = notation;
    this.separator = separator;
    this.everyCell = everyCell;
  }

  FileConventions with(Dates order) {
    return new FileConventions(notation.with(order), separator, everyCell);
  }

  Notation notation() {
    return notation;
  }

  char separator() {
    return separator;
  }

  /** The order of day and month that the user chose, or else every order that the file proves. */
  Set<Dates> dates() {
    return notation.choice(Dates.class).map(Set::of).orElseGet(() -> survey().dates);
  }

  /** The decimal mark that the user chose, or else every mark that the file proves. */
  Set<Decimals> decimals() {
    return notation.choice(Decimals.class).map(Set::of).orElseGet(() -> survey().decimals);
  }

  /** What a bare number in a column of times counts, if the user or the column's name says so. */
  Optional<TimeUnit> timeUnit(String column) {
    return timeUnits.computeIfAbsent(
        column,
        name ->
            notation
                .choice(TimeUnit.class)
                .or(
                    () ->
                        Lengths.unitOf(name)
                            .filter(unit -> unit.seconds() < 1)
                            .map(unit -> TimeUnit.valueOf(unit.name()))));
  }

  /** The range of a column's positive numbers. */
  DoubleSummaryStatistics positives(String column) {
    return survey().positives.getOrDefault(column, new DoubleSummaryStatistics());
  }

  private synchronized FileConventions survey() {
    if (!surveyed) {
      surveyed = true;
      everyCell.accept(this::observe);
    }
    return this;
  }

  private void observe(Cell cell) {
    String text = cell.text();
    Matcher date = DATE.matcher(text);
    if (date.lookingAt()) {
      boolean dayFirst = Integer.parseInt(date.group(1)) > 12;
      if (dayFirst != Integer.parseInt(date.group(2)) > 12) {
        dates.add(dayFirst ? Dates.DAY_FIRST : Dates.MONTH_FIRST);
      }
    } else if (NUMERIC.matcher(text).matches()) {
      if (POINT.matcher(text).matches()) {
        decimals.add(Decimals.POINT);
      } else if (COMMA.matcher(text).matches()) {
        decimals.add(Decimals.COMMA);
      }
      double value = NumberUtils.toDouble(text.replace(',', '.'));
      if (value > 0) {
        positives
            .computeIfAbsent(cell.column(), column -> new DoubleSummaryStatistics())
            .accept(value);
      }
    }
  }
}

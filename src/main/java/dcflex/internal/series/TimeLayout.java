package dcflex.internal.series;

import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.Header;
import dcflex.internal.parse.Zones;
import dcflex.internal.series.RowTime.Occurrence;
import dcflex.internal.series.SeriesOptions.Option;
import dcflex.internal.series.TimeColumn.Edge;
import dcflex.internal.series.TimeColumn.Form;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/** Which columns of a table make up a row's time: one, or a date and an hour apart. */
final class TimeLayout {
  private static final Pattern YES = Pattern.compile("(?i)y|yes|true|1");

  /** A title's statement such as "All hours are Eastern Standard Time (EST)". */
  private static final Pattern TITLE_ZONE =
      Pattern.compile(
          "(?:times|hours|time ?zone)\\b[^,;\\d]{0,60}?\\b((?:"
              + Zones.WORDS
              + ")\\b( ?[+-][\\d:]+)?)");

  final SeriesTable table;
  private final Optional<ZoneId> titleZone;
  private final List<TimeColumn> all;

  /** The column that gives the time of day, with or without the date. */
  final TimeColumn main;

  private final @Nullable TimeColumn date;
  private final @Nullable TimeColumn end;
  private final @Nullable TimeColumn minute;
  private final @Nullable TimeColumn part;
  private final @Nullable Column repeatedFlag;
  private final @Nullable Column abbreviation;

  TimeLayout(SeriesTable table) {
    this.table = table;
    boolean chosen = !table.options.time.isEmpty();
    all = chosen ? chosen(table) : candidates(table);
    titleZone =
        TITLE_ZONE
            .matcher(table.title)
            .results()
            .findFirst()
            .flatMap(found -> Zones.inHeading(found.group(1)));
    Optional<TimeColumn> joined = best(c -> c.form() == Form.DATE_AND_NUMBER);
    Optional<TimeColumn> day = joined.or(() -> best(c -> c.form() == Form.DATE));
    Optional<TimeColumn> whole = best(c -> c.form() == Form.DATE_AND_TIME);
    Optional<TimeColumn> apart =
        day.isEmpty() || whole.isPresent()
            ? Optional.empty()
            : joined
                .or(() -> best(c -> c.form() == Form.CLOCK))
                .or(() -> number(TimeColumn.HOUR_WORDS + "|time"))
                .or(() -> number(chosen ? "" : "period|interval|mtu"));
    TimeColumn first =
        whole
            .or(() -> apart)
            .or(() -> day)
            .or(() -> best(c -> c.column().name().equals("time")))
            .orElseThrow(
                () ->
                    table.unreadable(
                        "the header lacks a column of dates among %s. Choose it with %s.",
                        table.columns, Option.TIME));
    Optional<TimeColumn> last =
        best(
            c ->
                first.edge() != Edge.END
                    && c.edge() == Edge.END
                    && (c.form() == Form.CLOCK || c.form() == Form.DATE_AND_TIME)
                    && (c.zone().equals(first.zone()) || c.zone().isEmpty()));
    // A column called "time" that repeats the column of ends holds ends too.
    boolean same =
        first.edge() == Edge.UNSAID
            && last.filter(c -> c.column().samples().equals(first.column().samples())).isPresent();
    main = same ? last.orElseThrow() : first;
    end =
        same || first.form() == Form.NUMBER || first.form() == Form.DATE_AND_NUMBER
            ? null
            : last.orElse(null);
    date = apart.isPresent() ? day.orElseThrow() : null;
    minute = date != null && main.form() == Form.NUMBER ? number("minute").orElse(null) : null;
    part =
        countsHours()
            ? best(c ->
                    c.form() == Form.NUMBER && !c.equals(main) && (chosen || c.nameHas("interval")))
                .orElse(null)
            : null;
    repeatedFlag =
        table.named("repeat(ed)?[ _]?hour[ _]?flag|dst[ _]?flag").stream().findFirst().orElse(null);
    abbreviation =
        table.named("time ?zone|tz").stream()
            .filter(
                c ->
                    main.form() != Form.NUMBER
                        && !isNumbered()
                        && c.mostly(text -> Zones.fixed(text).isPresent()))
            .findFirst()
            .orElse(null);
    if (chosen && columns().size() < all.size()) {
      throw table.unreadable(
          "the columns in %s do not make one time. Name a column of times, or those of the date and"
              + " the period.",
          Option.TIME);
    }
    if (table.named(Pattern.quote(main.column().name())).size() > 1
        && !main.column().name().isEmpty()) {
      throw table.error("the column %s appears twice. Remove or rename one.", main.column());
    }
  }

  /** The columns that the user named. A name that no column has may be a list of names. */
  private static List<TimeColumn> chosen(SeriesTable table) {
    Function<String, List<Column>> find =
        name ->
            table.named(
                Reshaping.DATE_PART.matcher(name).matches()
                        && table.columns.get(0).name().equals("date")
                        && table.named(Pattern.quote(name)).stream()
                            .anyMatch(Column::mayHoldNumbers)
                    ? "date"
                    : Pattern.quote(name));
    return table.options.time.stream()
        .flatMap(
            name ->
                find.apply(Header.tidy(name)).isEmpty()
                    ? Stream.of(name.split(","))
                    : Stream.of(name))
        .map(
            name ->
                find.apply(Header.tidy(name)).stream()
                    .findFirst()
                    .orElseThrow(
                        () ->
                            table.error(
                                "%s names the column %s, which the file lacks. Choose among %s.",
                                Option.TIME, Quotes.quote(name), table.columns)))
        .distinct()
        .map(TimeColumn::of)
        .toList();
  }

  /** The columns named as times. Where none of them has dates, any column that has. */
  private static List<TimeColumn> candidates(SeriesTable table) {
    List<TimeColumn> named =
        table.columns.stream()
            .filter(c -> TimeColumn.namesATime(c.name()))
            .filter(c -> c.name().equals("time") || c.mostly(text -> text.matches(".*\\d.*")))
            .map(TimeColumn::of)
            .toList();
    if (named.stream().anyMatch(c -> c.form() != Form.CLOCK && c.form() != Form.NUMBER)) {
      return named;
    }
    return Stream.concat(
            named.stream(),
            table.columns.stream()
                .filter(c -> c.mostly(TimeColumn::looksDated))
                .limit(1)
                .map(TimeColumn::of))
        .toList();
  }

  private Optional<TimeColumn> best(Predicate<TimeColumn> test) {
    return all.stream().filter(test).min(Comparator.comparingInt(c -> -c.rank()));
  }

  private Optional<TimeColumn> number(String words) {
    return best(c -> c.form() == Form.NUMBER && c.nameHas(words));
  }

  /** Whether a column gives a time or a part of it, and so neither a value nor a series. */
  boolean holds(Column column) {
    return all.stream().anyMatch(c -> c.index() == column.index())
        || column.equals(repeatedFlag)
        || column.equals(abbreviation);
  }

  /** The first of the columns that are read, in which a row of totals has its word. */
  int firstIndex() {
    return date == null ? main.index() : Math.min(date.index(), main.index());
  }

  /** Whether rows are numbered within their day, by the hour or by the period. */
  boolean isNumbered() {
    return date != null && main.form() != Form.CLOCK && minute == null;
  }

  boolean countsHours() {
    return isNumbered() && (main.equals(date) || !main.nameHas("period|interval|mtu"));
  }

  /** The zone that the names of the columns that are read give. */
  Optional<ZoneId> zone() {
    return main.zone().or(() -> date == null ? Optional.empty() : date.zone()).or(() -> titleZone);
  }

  /** The market's clock, where any time column names one that changes with the seasons. */
  Optional<ZoneId> localZone() {
    return all.stream()
        .flatMap(c -> c.zone().stream())
        .filter(zone -> !zone.getRules().isFixedOffset())
        .findFirst();
  }

  RowTime read(Row row, RowTimeReader parser) {
    Cell time = row.get(main.index());
    RowTime written;
    if (date == null) {
      written = parser.timeOrRange(time);
    } else if (minute != null) {
      String clock =
          RowTimeReader.number(time)
              + ":"
              + StringUtils.leftPad(row.get(minute.index()).text(), 2, '0');
      written = parser.dateAndClock(row.get(date.index()), time.withText(clock));
    } else if (isNumbered()) {
      int interval = part == null ? 0 : RowTimeReader.number(row.get(part.index()));
      written = parser.dateAndNumber(row.get(date.index()), time, interval);
    } else {
      written = parser.dateAndClock(row.get(date.index()), time);
    }
    if (end != null) {
      written = parser.until(written, row.get(end.index()));
    }
    if (repeatedFlag != null) {
      boolean second = YES.matcher(row.get(repeatedFlag.index()).text()).matches();
      written = written.in(second ? Occurrence.SECOND : Occurrence.FIRST);
    }
    return abbreviation == null || zone().isPresent()
        ? written
        : RowTimeReader.at(written, row.get(abbreviation.index()));
  }

  /** The columns that are read. */
  List<Column> columns() {
    return Stream.of(date, main, minute, part, end)
        .filter(Objects::nonNull)
        .map(TimeColumn::column)
        .distinct()
        .toList();
  }

  @Override
  public String toString() {
    return columns().stream().map(Column::toString).collect(Collectors.joining(" and "));
  }
}

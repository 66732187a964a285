package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** The lines of a contract. Each value is checked as it is asked for. */
final class ContractFile {
  private static final List<String> KEYS =
      List.of(
          "format",
          "name",
          "notice_minutes",
          "duration_hours",
          "calls_a_year",
          "hours",
          "days",
          "baseline",
          "reference",
          "rebound",
          "recovery_hours",
          "usd_per_kw_year",
          "usd_per_kwh",
          "penalty_usd_per_kwh");
  private static final List<String> KEYS_OF_FORMAT_2 =
      List.of("adjustment", "adjustment_cap", "holidays", "calls_from_grid", "calls_from_file");
  private static final String TIME = "(\\d\\d?)(?::([0-5]\\d))?";
  private static final Pattern HOURS = Pattern.compile(TIME + " *(?:-|\u2013|to) *" + TIME);
  private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[1-9]\\d{0,2},\\d{3}");
  private static final String QUOTE = "[\"'\u2018-\u201e\u00ab\u00bb]";
  private static final Pattern QUOTED = Pattern.compile(QUOTE + "(.*?)" + QUOTE + "\\s*(#.*)?");
  private static final int HOURS_A_YEAR = 8760;
  private static final int HIGHEST_PRICE = 1_000_000;

  private final String file;
  private final Map<String, Cell> cells = new HashMap<>();

  ContractFile(String file, List<String> lines) {
    this.file = file;
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).replace('\u00a0', ' ').strip();
      if (!line.isEmpty() && !line.startsWith("#")) {
        add(new Cell(file, i + 1L, "the line", line));
      }
    }
    Cell format = required("format", "2");
    if (format.number() != 1 && format.number() != 2) {
      throw format.error("is not known to this release. Write format = 2, or update dcflex.");
    }
    KEYS_OF_FORMAT_2.forEach(key -> optional(key).ifPresent(this::requireFormat2));
  }

  /**
   * Takes each line that is mostly UTF-8 as such, so that a stray byte cannot garble the name. No
   * file marks its legacy code page, so a name in one is shown with a warning.
   */
  static ContractFile read(Path path) {
    TextFile file = new TextFile(path);
    List<String> lines = new ArrayList<>(file.head(Integer.MAX_VALUE));
    String raw;
    try {
      raw =
          Files.isRegularFile(path)
              ? new String(Files.readAllBytes(path), StandardCharsets.UTF_8)
              : "";
    } catch (IOException e) {
      throw new InputException("Cannot read " + path + " (" + e + "). Check its permissions.", e);
    }
    // UTF-16 and compressed files hold bytes of 0, and were decoded whole.
    List<String> utf8 = raw.replace("\ufeff", "").lines().toList();
    for (int i = 0; i < lines.size() && utf8.size() == lines.size() && raw.indexOf(0) < 0; i++) {
      long stray = utf8.get(i).chars().filter(c -> c == 0xfffd).count();
      if (2 * stray <= utf8.get(i).chars().filter(c -> c > 127).count()) {
        lines.set(i, utf8.get(i));
      }
      if (stray > 0 && lines.get(i).strip().toLowerCase(Locale.ROOT).startsWith("name")) {
        Progress.warn(
            "%s line %d is not UTF-8, and was read as '%s'. If that is wrong, save the file as UTF-8, or give its encoding (%s)."
                .formatted(file.name(), i + 1, lines.get(i), Setting.ENCODING));
      }
    }
    return new ContractFile(file.name(), lines);
  }

  /** Release 0.2 reads format 1, so a file in that format must hold nothing that is newer. */
  private void requireFormat2(Cell cell) {
    if (required("format", "2").number() < 2) {
      throw cell.error("needs a newer format. Write format = 2.");
    }
  }

  private void add(Cell line) {
    String[] parts = line.text().split("=", 2);
    if (parts.length < 2) {
      throw line.error("has no '='. Write key = value, or begin a comment with #.");
    }
    String key = parts[0].strip().toLowerCase(Locale.ROOT);
    List<String> known = Stream.concat(KEYS.stream(), KEYS_OF_FORMAT_2.stream()).toList();
    if (!known.contains(key)) {
      throw new Cell(file, line.line(), "the key", key)
          .error("is unknown. Choose among " + String.join(", ", known) + ".");
    }
    // A name may hold a #, so a comment can follow it only where it stands in quotes.
    String plain = key.equals("name") ? parts[1] : parts[1].replaceFirst("#.*", "");
    Matcher quoted = QUOTED.matcher(parts[1].strip());
    Cell cell =
        new Cell(file, line.line(), key, (quoted.matches() ? quoted.group(1) : plain).strip());
    if (cell.isEmpty()) {
      throw cell.error("is empty. Give a value, or remove the line.");
    }
    Cell earlier = cells.put(key, cell);
    if (earlier != null) {
      throw cell.error("repeats the key of line " + earlier.line() + ". Remove one of them.");
    }
  }

  String name() {
    return optional("name").map(Cell::text).orElse("Your contract");
  }

  Duration notice() {
    return optional("notice_minutes")
        .map(cell -> ofHours(number(cell, 60 * HOURS_A_YEAR) / 60))
        .orElse(Duration.ZERO);
  }

  CallHours hours() {
    Optional<Cell> days = optional("days").filter(cell -> !cell.text().equalsIgnoreCase("all"));
    if (days.isPresent() && !days.get().text().equalsIgnoreCase("weekdays")) {
      throw days.get().error("is unknown. Write all or weekdays.");
    }
    Cell cell = optional("hours").orElse(new Cell(file, 0, "hours", "0-24"));
    Matcher range = HOURS.matcher(cell.text());
    if (!range.matches()
        || clock(range, 1).compareTo(CallHours.DAY) >= 0
        || clock(range, 3).compareTo(CallHours.DAY) > 0
        || clock(range, 1).equals(clock(range, 3))) {
      throw cell.error("is not a range of hours. Write it like 16-21, 22:30-06:00 or 0-24.");
    }
    Duration length = clock(range, 3).minus(clock(range, 1));
    return new CallHours(
        clock(range, 1), length.isNegative() ? length.plusDays(1) : length, days.isPresent());
  }

  private static Duration clock(Matcher range, int group) {
    String minutes = range.group(group + 1);
    return Duration.ofHours(Long.parseLong(range.group(group)))
        .plusMinutes(minutes == null ? 0 : Long.parseLong(minutes));
  }

  Duration duration(CallHours hours) {
    Cell cell = required("duration_hours", "2");
    Duration duration = ofHours(number(cell, HOURS_A_YEAR));
    if (duration.isZero() || hours.room(duration) == 0) {
      throw cell.error("does not fit. Give a length above 0 that fits " + hours + ".");
    }
    return duration;
  }

  int callsAYear(long room) {
    Cell cell = required("calls_a_year", "20");
    double calls = number(cell, (int) Math.min(room, 4L * HOURS_A_YEAR));
    if (calls < 1 || calls != Math.rint(calls)) {
      throw cell.error("is not a number of calls. Give a whole number, 1 at least.");
    }
    return (int) calls;
  }

  Optional<CallCalendar> calendar(Path folder, Duration length, CallHours hours, int callsAYear) {
    Optional<Cell> times = optional("calls_from_file");
    Optional<Cell> grid = optional("calls_from_grid");
    if (grid.isEmpty()) {
      return times.map(cell -> CallCalendar.ofFile(cell, folder, length, hours));
    }
    if (times.isPresent()) {
      throw times.get().error("cannot be used with calls_from_grid. Remove one of them.");
    }
    if (callsAYear > hours.daysAYear()) {
      throw grid.get()
          .error("gives one call a day at most. Lower calls_a_year to " + hours.daysAYear() + ".");
    }
    return Optional.of(CallCalendar.ofGrid(grid.get(), folder, length, hours, callsAYear));
  }

  BaselineRule baseline() {
    Cell cell = required("baseline", "level");
    try {
      return LikeDays.named(cell.text()).isPresent()
          ? BaselineRule.TEN_IN_TEN
          : BaselineRule.named(cell.text());
    } catch (InputException unknown) {
      throw cell.error(
          "is unknown. Choose among paper, level, before, 10-in-10, and high-X-of-Y with X from 1"
              + " to Y.");
    }
  }

  LikeDays likeDays() {
    Cell name = required("baseline", "level");
    if (baseline() != BaselineRule.TEN_IN_TEN) {
      Optional<Cell> stray =
          Stream.of("adjustment", "adjustment_cap", "holidays")
              .flatMap(key -> optional(key).stream())
              .findFirst();
      if (stray.isPresent()) {
        throw stray
            .get()
            .error("cannot be used. It needs a baseline such as 10-in-10 or high-4-of-5.");
      }
      return LikeDays.TEN_IN_TEN;
    }
    LikeDays days = LikeDays.named(name.text()).orElseThrow();
    if (!days.equals(LikeDays.TEN_IN_TEN)) {
      requireFormat2(name);
    }
    days =
        days.adjusted(
            optional("adjustment").map(ContractFile::adjustment).orElse(LikeDays.Adjustment.NONE));
    Optional<Cell> cap = optional("adjustment_cap");
    if (cap.isPresent() && days.adjustment() == LikeDays.Adjustment.NONE) {
      throw cap.get().error("has no effect alone. Add a line such as adjustment = ratio.");
    }
    days = cap.isPresent() ? days.cappedAt(number(cap.get(), 1)) : days;
    return days.withHolidays(optional("holidays").map(ContractFile::dates).orElse(List.of()));
  }

  private static LikeDays.Adjustment adjustment(Cell cell) {
    return Stream.of(LikeDays.Adjustment.values())
        .filter(each -> each.name().equalsIgnoreCase(cell.text()))
        .findAny()
        .orElseThrow(() -> cell.error("is unknown. Choose among none, ratio and additive."));
  }

  private static List<LocalDate> dates(Cell cell) {
    List<LocalDate> dates = new ArrayList<>();
    for (String date : StringUtils.split(cell.text(), ",; \t")) {
      try {
        dates.add(LocalDate.parse(date));
      } catch (DateTimeParseException e) {
        throw cell.withText(date).error("is not a date. Write dates like 2025-12-25, 2026-01-01.");
      }
    }
    return dates;
  }

  OptionalDouble reference() {
    Optional<Cell> cell = optional("reference");
    if (cell.isPresent() && (baseline() != BaselineRule.LEVEL || number(cell.get(), 1) == 0)) {
      throw cell.get().error("cannot be used. It needs baseline = level, and a value above 0.");
    }
    return cell.stream().mapToDouble(each -> number(each, 1)).findAny();
  }

  OptionalDouble rebound() {
    return optional("rebound").stream().mapToDouble(cell -> number(cell, 1)).findAny();
  }

  Duration recovery() {
    Optional<Cell> cell = optional("recovery_hours");
    if (cell.isPresent() && rebound().isEmpty()) {
      throw cell.get().error("has no effect alone. Add a line such as rebound = 0.1.");
    }
    return ofHours(cell.map(each -> number(each, HOURS_A_YEAR)).orElse(4.0));
  }

  Contract.Prices prices() {
    Contract.Prices prices =
        new Contract.Prices(
            price("usd_per_kw_year"), price("usd_per_kwh"), price("penalty_usd_per_kwh"));
    if (prices.perKwYear() + prices.perKwh() == 0) {
      throw new InputException(
          file + " pays nothing. Give usd_per_kw_year or usd_per_kwh a value above 0.");
    }
    return prices;
  }

  private double price(String key) {
    return optional(key).map(cell -> number(cell, HIGHEST_PRICE)).orElse(0.0);
  }

  private static double number(Cell cell, int most) {
    if (THOUSANDS_OR_DECIMALS.matcher(cell.text()).matches()) {
      throw cell.error("may have a thousands separator or decimals. Write it like 1500 or 1.5.");
    }
    double value = cell.number();
    if (value < 0 || value > most) {
      throw cell.error("is out of range. Give a number from 0 to " + Words.amount(most) + ".");
    }
    return value;
  }

  private static Duration ofHours(double hours) {
    return Duration.ofSeconds(Math.round(3600 * hours));
  }

  private Optional<Cell> optional(String key) {
    return Optional.ofNullable(cells.get(key));
  }

  private Cell required(String key, String example) {
    return optional(key)
        .orElseThrow(
            () ->
                new InputException(
                    "%s lacks the key %s. Add a line such as: %s = %s"
                        .formatted(file, key, key, example)));
  }
}

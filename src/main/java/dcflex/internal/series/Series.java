package dcflex.internal.series;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.series.SeriesOptions.Option;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * One series, as it was understood from some files.
 *
 * @param currency a code such as EUR; $ for a dollar of no named country; empty if none is named
 * @param zone the zone of the series' own weekdays and hours
 * @param others the number of rows of other zones, nodes or components
 */
public record Series(
    Intervals intervals, String currency, ZoneId zone, int others, Assumptions assumptions) {
  /** No market stays below this per MWh, while prices per kWh hardly ever reach it. */
  private static final double SUSPECT_HIGHEST = 5;

  /** Reads the files, which may differ in layout, as parts of one series. */
  public static Series read(String name, List<TextFile> texts, SeriesOptions options) {
    Assumptions assumptions = new Assumptions(options);
    List<SeriesFile> files = new ArrayList<>();
    for (TextFile text : texts) {
      TextFile whole = text.with(options.notation);
      whole
          .sheets()
          .forEach(
              part ->
                  files.add(new SeriesFile(new SeriesTable(whole, part, options, assumptions))));
      if (!whole.unreadSheets().isEmpty()) {
        assumptions.add(
            "The sheets %s have another header and are not read; %s chooses one.",
            whole.unreadSheets(), Setting.SHEET);
      }
    }
    requireRows(name, files, assumptions);
    String currency = currency(files, options);
    List<Interval> rows = new ArrayList<>();
    ZoneId zone = options.notation.zone();
    Map<String, List<SeriesFile>> byLayout = new LinkedHashMap<>();
    files.forEach(
        file -> byLayout.computeIfAbsent(layoutOf(file), key -> new ArrayList<>()).add(file));
    // Files with one header are judged together, as a day's file says little about its times.
    for (List<SeriesFile> alike : byLayout.values()) {

      Timeline timeline = new Timeline(alike.get(0).layout);
      zone = rows.isEmpty() ? timeline.ownZone() : zone;
      rows.addAll(timeline.intervals(alike.stream().flatMap(file -> file.rows.stream()).toList()));
    }
    int skipped =
        files.stream().mapToInt(file -> file.notes + file.rows.size()).sum() - rows.size();
    Intervals intervals =
        Intervals.of(
            name,
            options.measure,
            rows,
            skipped,
            (one, other) -> ConflictingValues.remedy(files, one, other));
    describeUnit(options, files, intervals, assumptions);
    describeLocations(files, assumptions);
    describeCover(intervals, assumptions);
    return new Series(
        intervals, currency, zone, files.stream().mapToInt(file -> file.others).sum(), assumptions);
  }

  private static String layoutOf(SeriesFile file) {
    TimeLayout times = file.layout;
    return List.of(Column.names(file.table.columns), times, times.main.form(), times.zone())
        .toString();
  }

  /** One file may lack the series, as in CAISO's archives of a file for each component. */
  private static void requireRows(String name, List<SeriesFile> files, Assumptions assumptions) {
    if (files.isEmpty()) {
      throw new InputException(name + " holds no file. Check the path.");
    }
    List<SeriesFile> empty = files.stream().filter(file -> file.rows.isEmpty()).toList();
    if (empty.size() == files.size()) {
      files.get(0).filter.requireMet();
    } else if (!empty.isEmpty()) {
      assumptions.add(
          "No row of the chosen series is in %s.",
          Quotes.list(empty.stream().map(file -> file.table.file).toList()));
    }
  }

  private static String currency(List<SeriesFile> files, SeriesOptions options) {
    Unit common = Unit.UNSTATED;
    for (SeriesFile file : files) {
      for (Map.Entry<Unit, Cell> first : file.firstInUnit.entrySet()) {
        Unit money = new Unit(first.getKey().currency(), 0, false);
        if (money.contradicts(common)) {
          throw first
              .getValue()
              .error(
                  "is in %s, but earlier prices are in %s. Keep one currency; %s chooses rows."
                      .formatted(money.currency(), common.currency(), options.name(Option.WHERE)));
        }
        common = common.or(money);
      }
    }
    return common.currency();
  }

  private static void describeUnit(
      SeriesOptions options, List<SeriesFile> files, Intervals intervals, Assumptions assumptions) {
    Map<Double, Cell> factors = new TreeMap<>();
    files.forEach(
        file ->
            file.firstInUnit.forEach((unit, first) -> factors.putIfAbsent(unit.factor(), first)));

    for (var first : factors.entrySet()) {
      double factor = first.getKey();
      if (factor == 0 && options.measure != Measure.PRICE) {
        throw first
            .getValue()
            .error(
                options.say(
                    "has no unit. Use %s to give %s.", Option.UNIT, options.measure.examples));
      } else if (factor == 0
          && intervals.list().stream().allMatch(row -> Math.abs(row.value()) < SUSPECT_HIGHEST)) {
        assumptions.doubt(
            "The prices are taken to be per MWh, but all are below %s, as prices per kWh are. If"
                + " they are per kWh, use %s, as in EUR/kWh.",
            Words.of(SUSPECT_HIGHEST), Option.UNIT);
      } else if (factor == 0) {
        assumptions.add("The prices are taken to be per MWh; %s changes that.", Option.UNIT);
      } else if (factor != 1) {
        assumptions.add(
            "The {value}s were multiplied by %s, to be %s.",
            Words.of(factor), options.measure.unit);
      }
    }
  }

  private static void describeLocations(List<SeriesFile> files, Assumptions assumptions) {
    Set<String> locations = new TreeSet<>();
    files.forEach(file -> locations.addAll(file.filter.keptLocations));
    locations.remove("");
    if (locations.size() == 1) {
      assumptions.add("The {value}s are those of %s.", locations);
    } else if (locations.size() > 1) {
      assumptions.doubt(
          "The series joins the {value}s of %s, which never differ at one time. %s chooses one.",
          locations, Option.LOCATION);
    }
  }

  private static void describeCover(Intervals intervals, Assumptions assumptions) {
    if (intervals.list().stream().anyMatch(row -> row.seconds() != intervals.last().seconds())) {
      assumptions.add("The intervals differ in length, so each {value} is weighed by its length.");
    }
    if (intervals.shortened() > 0) {
      assumptions.doubt(
          "%s overlapped the following interval, and had to be shortened.",
          Words.count(intervals.shortened(), "interval"));
    }
    long gaps =
        intervals.last().end() - intervals.firstStart().getEpochSecond() - intervals.seconds();
    if (gaps > 0) {
      assumptions.add(
          "Between the first {value} and the last, there is no {value} for %s. That time is not"
              + " counted.",
          Words.of(Duration.ofSeconds(gaps)));
    }
  }
}

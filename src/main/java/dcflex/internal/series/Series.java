package dcflex.internal.series;

import dcflex.InputException;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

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
    Assumptions assumptions = new Assumptions();
    List<SeriesFile> files =
        texts.stream()
            .flatMap(text -> text.sheets().stream())
            .map(text -> new SeriesFile(text, options, assumptions))
            .toList();
    requireRows(name, files, assumptions);
    String currency = currency(files, options);
    List<Interval> rows = new ArrayList<>();
    ZoneId zone = options.notation.zone();
    // Files with one header are judged together, as a day's file says little about its times.
    for (List<SeriesFile> alike : byHeader(files).values()) {
      SeriesFile first = alike.get(0);
      Timeline timeline = new Timeline(first.layout, first.table);
      zone = rows.isEmpty() ? timeline.ownZone() : zone;
      rows.addAll(timeline.intervals(alike.stream().flatMap(file -> file.rows.stream()).toList()));
    }
    int skipped =
        files.stream().mapToInt(file -> file.notes() + file.rows.size()).sum() - rows.size();
    Intervals intervals =
        Intervals.of(
            name,
            options.measure.noun,
            rows,
            skipped,
            (one, other) -> ConflictingValues.explain(files, one, other));
    describeUnit(options, files, intervals, assumptions);
    describeLocations(options, files, assumptions);
    describeCover(options.measure.noun, intervals, assumptions);
    return new Series(
        intervals, currency, zone, files.stream().mapToInt(SeriesFile::others).sum(), assumptions);
  }

  private static Map<String, List<SeriesFile>> byHeader(List<SeriesFile> files) {
    return files.stream()
        .collect(
            Collectors.groupingBy(
                file ->
                    "%s %s %s %s"
                        .formatted(
                            Column.names(file.table.columns),
                            file.layout,
                            file.layout.main().form(),
                            file.layout.zone()),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  /** One file may lack the series, as in CAISO's archives of a file for each component. */
  private static void requireRows(String name, List<SeriesFile> files, Assumptions assumptions) {
    if (files.isEmpty()) {
      throw new InputException(name + " holds no file. Check the path.");
    }
    List<SeriesFile> empty = files.stream().filter(file -> file.rows.isEmpty()).toList();
    if (empty.size() == files.size()) {
      Optional<String> unmet = files.get(0).filter.unmet();
      if (unmet.isPresent()) {
        throw files.get(0).table.error(unmet.get());
      }
    } else if (!empty.isEmpty()) {
      assumptions.add(
          "No row of the chosen series is in %s."
              .formatted(Quotes.list(empty.stream().map(file -> file.table.file).toList())));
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
    String setting = options.name(Option.UNIT);
    factors.forEach(
        (factor, first) -> {
          if (factor == 0 && options.measure != Measure.PRICE) {
            throw first.error(
                "has no unit. Use %s to give %s.".formatted(setting, options.measure.examples));
          } else if (factor == 0
              && intervals.list().stream()
                  .allMatch(row -> Math.abs(row.value()) < SUSPECT_HIGHEST)) {
            assumptions.doubt(
                "The prices are taken to be per MWh, but all are below %s, as prices per kWh are. If they are per kWh, use %s, as in EUR/kWh."
                    .formatted(Words.of(SUSPECT_HIGHEST), setting));
          } else if (factor == 0) {
            assumptions.add("The prices are taken to be per MWh; " + setting + " changes that.");
          } else if (factor != 1) {
            assumptions.add(
                "The %ss were multiplied by %s, to be %s."
                    .formatted(options.measure.noun, Words.of(factor), options.measure.unit));
          }
        });
  }

  private static void describeLocations(
      SeriesOptions options, List<SeriesFile> files, Assumptions assumptions) {
    Set<String> locations = new TreeSet<>();
    files.forEach(file -> locations.addAll(file.filter.keptLocations()));
    locations.remove("");
    if (locations.size() == 1) {
      assumptions.add(
          "The %ss are those of %s.".formatted(options.measure.noun, Quotes.list(locations)));
    } else if (locations.size() > 1) {
      assumptions.doubt(
          "The series joins the %ss of %s, which never differ at one time. %s chooses one."
              .formatted(
                  options.measure.noun, Quotes.list(locations), options.name(Option.LOCATION)));
    }
  }

  private static void describeCover(String noun, Intervals intervals, Assumptions assumptions) {
    if (intervals.list().stream().anyMatch(row -> row.seconds() != intervals.last().seconds())) {
      assumptions.add(
          "The intervals differ in length, so each " + noun + " is weighed by its length.");
    }
    if (intervals.shortened() > 0) {
      assumptions.doubt(
          Words.count(intervals.shortened(), "interval")
              + " overlapped the following interval, and had to be shortened.");
    }
    long gaps =
        intervals.last().end() - intervals.firstStart().getEpochSecond() - intervals.seconds();
    if (gaps > 0) {
      assumptions.add(
          "Between the first %1$s and the last, there is no %1$s for %2$s. That time is not counted."
              .formatted(noun, Words.of(Duration.ofSeconds(gaps))));
    }
  }
}

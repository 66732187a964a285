package dcflex.internal.series;

import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.Header;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives a table a column of dates and one row for each time, where its layout lacks them. */
final class Reshaping {
  private static final List<String> DATE_PARTS =
      List.of(
          "year|yr|jahr|año|ano|anno|année",
          "month|monat|mes|mese|mois",
          "day|tag|día|dia|giorno|jour");
  static final Pattern DATE_PART = Pattern.compile(String.join("|", DATE_PARTS));

  /** A heading such as "he 1", "hour 3b", 00:30 or "h1 (eur/mwh)": its word, its time, its unit. */
  private static final Pattern HOUR =
      Pattern.compile(
          "(h|h[eb]|hh|hr|s?p|q|(?:hour|hora|stunde|period|interval)[a-z _]*|)["
              + " _.]?(\\d\\d?\\d?[abx*]?|\\d\\d?(?::\\d\\d){0,2}(?: ?[-\u2013] ?[\\d:]+|"
              + " ?[ap]m)?)( ?[(\\[].*|)");

  private static final Pattern DATE =
      Pattern.compile(
          "\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4}|[a-z]{3,9} \\d\\d?, \\d{4}|\\d\\d? [a-z]{3,9} \\d{4}");
  private static final int FEWEST_HOURS = 23;

  private Reshaping() {}

  static CsvTable of(CsvTable table, String title, SeriesOptions options) {
    List<String> names = table.names();
    // Whoever chooses one of the numbered columns does not take them for hours.
    boolean wide =
        hasHourColumns(names)
            && Stream.of(options.column, options.location)
                .noneMatch(
                    name ->
                        names.contains(Header.tidy(name))
                            && HOUR.matcher(Header.tidy(name)).matches());
    List<Integer> parts =
        DATE_PARTS.stream()
            .flatMap(part -> names.stream().filter(name -> name.matches(part)).limit(1))
            .map(names::indexOf)
            .toList();
    List<String> dates = DATE.matcher(title).results().map(MatchResult::group).distinct().toList();
    CsvTable dated = table;
    if (parts.size() == DATE_PARTS.size() && lacksDates(table)) {
      dated =
          withDate(
              table,
              row ->
                  String.join("-", parts.stream().map(i -> cell(row, i)).toList())
                      .replaceFirst("-+$", ""));
    } else if (wide && dates.size() == 1 && lacksDates(table)) {
      dated = withDate(table, row -> dates.get(0));
    }
    return wide ? byHour(dated, options.measure) : dated;
  }

  static boolean hasHourColumns(List<String> names) {
    List<String> hours = names.stream().filter(HOUR.asMatchPredicate()).distinct().toList();
    return hours.size() >= FEWEST_HOURS && hours.get(0).matches("\\D*(0?[01]|12)(\\D.*)?");
  }

  private static boolean lacksDates(CsvTable table) {
    List<String> texts = new ArrayList<>();
    table.forFirst(
        3,
        row ->
            IntStream.range(0, Math.min(row.size(), table.names().size()))
                .forEach(i -> texts.add(row.get(i).text())));
    return !table.names().contains("date") && texts.stream().noneMatch(TimeColumn::looksDated);
  }

  private static CsvTable withDate(CsvTable table, Function<List<String>, String> date) {
    return table.reshaped(
        Stream.concat(Stream.of("date"), table.names().stream()).toList(),
        row -> List.of(Stream.concat(Stream.of(date.apply(row)), row.stream()).toList()));
  }

  /** Turns each row into one for each hour, which keeps the row's other columns. */
  private static CsvTable byHour(CsvTable table, Measure measure) {
    List<Integer> others = new ArrayList<>();
    Map<Integer, String> hours = new LinkedHashMap<>();
    List<String> added = List.of();
    for (int i = 0; i < table.names().size(); i++) {
      Matcher hour = HOUR.matcher(table.names().get(i));
      if (hour.matches()) {
        hours.put(i, hour.group(2));
        String word =
            hour.group(1).matches("he|.*end.*")
                ? "hour ending"
                : hour.group(1).matches("hb|.*(beg|start).*") ? "hour beginning" : "hour";
        added = List.of(word, measure.name().toLowerCase(Locale.ROOT) + hour.group(3));
      } else {
        others.add(i);
      }
    }
    return table.reshaped(
        Stream.concat(others.stream().map(table.names()::get), added.stream()).toList(),
        row ->
            hours.entrySet().stream()
                .map(
                    hour ->
                        Stream.concat(
                                others.stream().map(i -> cell(row, i)),
                                Stream.of(hour.getValue(), cell(row, hour.getKey())))
                            .toList())
                .toList());
  }

  private static String cell(List<String> row, int index) {
    return index < row.size() ? Header.trim(row.get(index)) : "";
  }
}

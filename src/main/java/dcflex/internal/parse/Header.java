package dcflex.internal.parse;

import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.StringUtils;

/**
 * A table's column names in lower case, and how its lines split.
 *
 * @param delimiter what stands between two values; sacct lets it be any text
 * @param line the number of the last line before the rows
 * @param starts where each column begins in a fixed-width table; else empty
 */
public record Header(List<String> names, String delimiter, long line, List<Integer> starts) {
  private static final int TITLE_LINES = 20;
  private static final String SEPARATORS = ",;\t|";
  private static final Pattern RULE = Pattern.compile("[- ]*-- +--[- ]*");
  private static final Pattern DASHES = Pattern.compile("-+");

  /** A first name, and after it a word in brackets, such as {@code <sep>}, or some marks. */
  private static final Pattern FIRST_DELIMITER =
      Pattern.compile("\\p{Alnum}++([<\\[{]\\p{Alnum}++[>\\]}]|[^\\p{Alnum}\"]{1,16}+)");

  private static final Pattern MARKS = Pattern.compile("[^\\p{Alnum}\"]{2,16}+");

  /** A header for rows that a {@link RowSource} supplies. */
  public static Header of(List<String> names) {
    return new Header(names.stream().map(Header::tidy).toList(), " ", 0, List.of());
  }

  /** Whether the delimiter is a comma, a semicolon, a tab or a bar, as in CSV. */
  public boolean hasUsualDelimiter() {
    return isUsual(delimiter);
  }

  private static boolean isUsual(String delimiter) {
    return delimiter.length() == 1 && SEPARATORS.contains(delimiter);
  }

  /** The delimiter where it is one character, else a bar. */
  public char separator() {
    return delimiter.length() == 1 ? delimiter.charAt(0) : '|';
  }

  /**
   * The first line whose column names are accepted. Its columns may be split by any separator, or
   * marked by a rule of dashes below it. The lines above it are taken for a title.
   */
  public static Optional<Header> search(TextFile file, Predicate<List<String>> accepts) {
    List<String> lines = file.head(TITLE_LINES + 1);
    for (int i = 0; i < Math.min(TITLE_LINES, lines.size()); i++) {
      String line = lines.get(i);
      long number = i + 1L;
      Stream<Header> readings =
          i + 1 < lines.size() && RULE.matcher(lines.get(i + 1)).matches()
              ? Stream.of(fixed(line, lines.get(i + 1), number + 1))
              : Stream.concat(unusualDelimiters(line), usualDelimiters())
                  .map(
                      delimiter ->
                          new Header(split(line, delimiter), delimiter, number, List.of()));
      Optional<Header> found = readings.filter(header -> accepts.test(header.names)).findFirst();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Stream<String> usualDelimiters() {
    return SEPARATORS.chars().mapToObj(Character::toString);
  }

  /** Any other delimiter that splits a line into three or more plain words. */
  private static Stream<String> unusualDelimiters(String line) {
    Matcher first = FIRST_DELIMITER.matcher(line);
    // Between tabs, the underscores of names such as start_time are no delimiter.
    if (!first.lookingAt() || line.indexOf('\t') >= 0) {
      return Stream.empty();
    }
    return Stream.of(first.group(1))
        .filter(Header::isUnusual)
        .filter(
            delimiter -> {
              List<String> names = split(line, delimiter);
              return names.size() > 2
                  && names.stream()
                      .allMatch(name -> name.isEmpty() || StringUtils.isAlphanumeric(name));
            });
  }

  private static boolean isUnusual(String delimiter) {
    return !StringUtils.containsOnly(delimiter, " \t") && !isUsual(delimiter.strip());
  }

  /** As {@link #search}, but a file with no such line is refused with {@code remedy} as advice. */
  public static Header find(TextFile file, Predicate<List<String>> accepts, String remedy) {
    Optional<Header> found = search(file, accepts);
    if (found.isPresent()) {
      return found.get();
    }
    List<String> lines = file.head(TITLE_LINES + 1);
    int first =
        IntStream.range(0, lines.size()).filter(i -> !lines.get(i).isBlank()).findFirst().orElse(0);
    throw new Cell(
            file.name(), first + 1L, "the header", lines.get(first).strip().replaceAll(" +", " "))
        .error("lacks a column. " + remedy + file.alternatives());
  }

  /**
   * The header of a file that has no header row. Its separator is the one that splits the first
   * line into this many columns.
   */
  public static Header given(TextFile file, List<String> names) {
    String line =
        file.head(TITLE_LINES).stream().filter(each -> !each.isBlank()).findFirst().orElse("");
    Stream<String> marks =
        MARKS.matcher(line).results().limit(100).map(MatchResult::group).filter(Header::isUnusual);
    List<String> columns = new ArrayList<>(names.stream().map(Header::tidy).toList());
    for (String delimiter : Stream.concat(marks.distinct(), usualDelimiters()).toList()) {
      int fields = split(line, delimiter).size();
      if (fields == names.size() + 1 && line.endsWith(delimiter)) {
        columns.add("");
      }
      if (fields == columns.size()) {
        return new Header(List.copyOf(columns), delimiter, 0, List.of());
      }
    }
    throw new Cell(file.name(), 1, "the line", line)
        .error(
            "does not have %s fields. Name every column in %s."
                .formatted(names.size(), Setting.HEADER));
  }

  private static Header fixed(String line, String rule, long number) {
    List<Integer> starts = DASHES.matcher(rule).results().map(MatchResult::start).toList();
    return new Header(cut(line, starts).stream().map(Header::tidy).toList(), " ", number, starts);
  }

  /** Splits a line of a fixed-width table. */
  static List<String> cut(String line, List<Integer> starts) {
    int[] points = line.codePoints().toArray();
    return IntStream.range(0, starts.size())
        .mapToObj(
            i -> {
              int from = Math.min(points.length, starts.get(i));
              int to =
                  i + 1 < starts.size()
                      ? Math.min(points.length, starts.get(i + 1))
                      : points.length;
              return new String(points, from, to - from);
            })
        .toList();
  }

  private static List<String> split(String line, String delimiter) {
    if (!isUsual(delimiter)) {
      return Stream.of(StringUtils.splitByWholeSeparatorPreserveAllTokens(line, delimiter))
          .map(Header::tidy)
          .toList();
    }
    try (CSVParser parser = format(delimiter.charAt(0)).parse(new StringReader(line))) {
      return parser.stream().flatMap(record -> record.stream().map(Header::tidy)).toList();
    } catch (IOException | UncheckedIOException e) {
      // Broken quoting: this is not the separator, or not the header.
      return List.of();
    }
  }

  static CSVFormat format(char separator) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(separator)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(true)
        .get();
  }

  /**
   * Strips white space, including the no-break spaces that spreadsheets pad with and the byte-order
   * marks left inside joined files.
   */
  public static String trim(String text) {
    return text.replace('\u00a0', ' ').replace('\ufeff', ' ').strip();
  }

  /** A column name as tables match it: in lower case, with single spaces. */
  public static String tidy(String name) {
    return trim(name).toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
  }

  /** The indices of the columns with this name, in which * stands for any text. */
  static List<Integer> places(List<String> names, String column) {
    return IntStream.range(0, names.size())
        .filter(
            i ->
                names.get(i).equals(column)
                    || (column.contains("*") && FilenameUtils.wildcardMatch(names.get(i), column)))
        .boxed()
        .toList();
  }
}

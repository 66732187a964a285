package dcflex.trace.internal.format.slurm;

import dcflex.internal.parse.Header;
import dcflex.trace.internal.format.table.ColumnNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What the columns of sacct may hold. Since sacct quotes nothing, a delimiter within a value splits
 * it into pieces; the columns of known form around it show which pieces belong together.
 */
final class SlurmColumns {
  private static final Pattern ITEM = Pattern.compile("\"?[\\w/:.+-]+[=:][\\d.]+[a-zA-Z]?\"?");
  private static final Pattern MOMENT =
      Pattern.compile("\\d++[-/.]\\w++[-/.]\\d++.\\d++:\\d\\d.*|\\d{10}");

  /** The forms are wide, so that they also fit a table that a spreadsheet has saved. */
  private enum ColumnType {
    ID("jobid(raw)?", "[a-zA-Z_-]*+\\d[\\w.+\\[\\]%,:-]*"),
    TIME("submit|eligible|start|end", "(?i)unknown|none|nat|0|.*\\d([-/:.]\\d|\\d{4}).*|"),
    LENGTH("elapsed(raw)?|suspended|cputime(raw)?", "(?i)invalid|\\d[-\\d:., days]*|"),
    COUNT("(n|alloc|req)(cpus|nodes)", "\\d[\\d., ]*[KMkm]?"),
    STATE("state", "(?i)[a-z_]+( by \\d+)?\\+?"),
    LIST("(alloc|req)(tres|gres)", "(?i)[\\w/:.+()-]*[=:][\\w/:.+()=,\" -]*|gpu|\\(null\\)|"),
    EMPTY("", ""),
    PATH("workdir", "(?s)/.*|"),
    TEXT(
        "jobname|name|submitline|(admin|system)?comment|constraints|extra|std(in|out|err)"
            + "|container|wckey|reason",
        "(?s).*"),
    OTHER(".*", ".*");

    private final Pattern names;
    private final Pattern form;

    ColumnType(String names, String form) {
      this.names = Pattern.compile(names);
      this.form = Pattern.compile(form);
    }

    static ColumnType of(String column) {
      return Arrays.stream(values())
          .filter(kind -> kind.names.matcher(ColumnNames.bare(column)).matches())
          .findFirst()
          .orElseThrow();
    }

    boolean isFree() {
      return this == TEXT || this == PATH;
    }

    /** Whether a value's form tells it from free text. */
    boolean hasFixedForm() {
      return compareTo(LIST) <= 0;
    }
  }

  private final Header header;
  private final List<ColumnType> kinds;
  private final boolean commas;

  SlurmColumns(Header header) {
    this.header = header;
    commas = header.delimiter().equals(",");
    List<ColumnType> found = new ArrayList<>();
    for (String name : header.names()) {
      // These list hosts or partitions with commas. A first column with no name numbers the rows.
      boolean listsNames = commas && name.matches("nodelist|partition|flags|licenses|tresusage.*");
      found.add(
          listsNames
              ? ColumnType.TEXT
              : found.isEmpty() && name.isEmpty() ? ColumnType.OTHER : ColumnType.of(name));
    }
    kinds = List.copyOf(found);
  }

  int count() {
    return kinds.size();
  }

  /** Whether any column can hold the delimiter or a line break. */
  boolean maySplit() {
    return IntStream.range(0, count()).anyMatch(this::maySplit);
  }

  private boolean maySplit(int column) {
    return kinds.get(column).isFree() || (commas && kinds.get(column) == ColumnType.LIST);
  }

  /** Whether a line of free text can stand before a row's first delimiter or after its last. */
  boolean hasTextAtAnEnd() {
    return kinds.get(0).isFree() || kinds.get(count() - 1).isFree();
  }

  /**
   * Whether a line opens as a row does, in the columns of fixed form before the first free text.
   */
  boolean opensARow(List<String> pieces) {
    boolean recognised = false;
    for (int column = 0; column < count() && !maySplit(column); column++) {
      if (column >= pieces.size() - 1) {
        return recognised;
      }
      String piece = pieces.get(column);
      if (!opens(column, piece)) {
        return false;
      }
      recognised |=
          kinds.get(column).hasFixedForm()
              && !piece.isBlank()
              && (kinds.get(column) != ColumnType.ID || Character.isDigit(piece.strip().charAt(0)));
    }
    return recognised;
  }

  /** Whether one of the pieces is a date or a Unix time, as in a row and hardly in a command. */
  static boolean holdATime(List<String> pieces) {
    return pieces.stream().anyMatch(piece -> MOMENT.matcher(piece.strip()).matches());
  }

  /**
   * Joins pieces into one value for each column, if they fit.
   *
   * @param early whether spare pieces go to the first column that can take them, or to the last
   */
  Optional<List<String>> fit(List<String> pieces, boolean early) {
    int spare = pieces.size() - count();
    if (spare <= 0) {
      boolean fits = spare == 0;
      for (int column = 0; fits && column < count(); column++) {
        fits = opens(column, pieces.get(column));
      }
      return fits ? Optional.of(pieces) : Optional.empty();
    }
    // With s spare pieces used up, piece c + s can begin column c, or end it or lie within it.
    boolean[][] begins = new boolean[count() + 1][spare + 1];
    boolean[][] goesOn = new boolean[count()][spare + 2];
    begins[count()][spare] = true;
    for (int column = count() - 1; column >= 0; column--) {
      for (int used = spare; used >= 0; used--) {
        if (begins[column + 1][used] || goesOn[column][used + 1]) {
          begins[column][used] = opens(column, pieces.get(column + used));
          goesOn[column][used] = continues(column, pieces.get(column + used));
        }
      }
    }
    if (!begins[0][0]) {
      return Optional.empty();
    }
    List<String> values = new ArrayList<>();
    for (int column = 0, used = 0; column < count(); column++) {
      int from = column + used;
      while (goesOn[column][used + 1] && (early || !begins[column + 1][used])) {
        used++;
      }
      values.add(String.join(header.delimiter(), pieces.subList(from, column + used + 1)));
    }
    return Optional.of(values);
  }

  /** A column that matters and in which two fits differ, if there is one. */
  Optional<String> firstDifference(
      List<String> one, List<String> other, Predicate<String> alsoMatters) {
    return IntStream.range(0, count())
        .filter(i -> kinds.get(i).hasFixedForm() || alsoMatters.test(header.names().get(i)))
        .filter(i -> !one.get(i).equals(other.get(i)))
        .mapToObj(header.names()::get)
        .findFirst();
  }

  private boolean opens(int column, String piece) {
    ColumnType kind = kinds.get(column);
    return kind.form.matcher(kind.isFree() ? piece : unquoted(piece)).matches()
        ? !belongsToAList(column, piece)
        : kind == ColumnType.LIST && ITEM.matcher(piece).matches();
  }

  private boolean continues(int column, String piece) {
    return kinds.get(column).isFree()
        ? !belongsToAList(column, piece)
        : maySplit(column) && ITEM.matcher(piece).matches();
  }

  /** Between commas, a piece such as cpu=8 belongs to a list and not to the free text beside it. */
  private boolean belongsToAList(int column, String piece) {
    return commas
        && kinds.get(column).isFree()
        && kinds
            .subList(Math.max(0, column - 1), Math.min(count(), column + 2))
            .contains(ColumnType.LIST)
        && ITEM.matcher(piece).matches();
  }

  /** A value without the quotation marks that a spreadsheet may have put round it. */
  static String unquoted(String value) {
    String text = Header.trim(value);
    return text.length() > 1 && text.startsWith("\"") && text.endsWith("\"")
        ? text.substring(1, text.length() - 1)
        : text;
  }
}

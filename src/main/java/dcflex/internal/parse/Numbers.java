package dcflex.internal.parse;

import dcflex.Notation.Decimals;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers with either decimal mark, and with thousands separators. */
final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?");
  private static final Pattern EITHER = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile(
          "[+-]?[1-9]\\d{0,2}([., '\u2019\u202f\u2009])\\d{3}(?:\\1\\d{3})*(?:(?!\\1)[.,]\\d+)?");

  private Numbers() {}

  static double of(Cell cell) {
    String text = cell.text().replace('\u2212', '-');
    if (!text.isEmpty() && text.length() < 19 && text.chars().allMatch(c -> c >= '0' && c <= '9')) {
      return (double) Long.parseLong(text);
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()
        && (!EITHER.matcher(text).matches() || separatesThousands(cell, grouped.group(1)))) {
      text = text.replace(grouped.group(1), "");
    }
    text = text.replace(',', '.');
    if (!PLAIN.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw cell.error("is no number. Write it like 1024 or 0.5, with no unit.");
    }
    return Double.parseDouble(text);
  }

  /** For 1.024 and 1,024. Commas between the columns speak for a decimal point. */
  private static boolean separatesThousands(Cell cell, String mark) {
    FileConventions habits = cell.habits();
    boolean point = mark.equals(".");
    boolean plain = habits.separator() != ';' && habits.separator() != '\t';
    if (point && plain && habits.notation().choice(Decimals.class).isEmpty()) {
      return false;
    }
    Set<Decimals> seen = habits.decimals();
    if (seen.size() == 1) {
      return seen.contains(point ? Decimals.COMMA : Decimals.POINT);
    }
    if (point ? habits.separator() != ';' : (seen.isEmpty() && habits.separator() == ',')) {
      return !point;
    }
    // A file that uses both marks for decimals separates no thousands.
    if (seen.size() > 1) {
      return false;
    }
    throw cell.error(
        "may have a thousands separator or decimals, and no other number in the file tells which."
            + " Pass --decimals point or --decimals comma; in Java, a Notation.");
  }
}

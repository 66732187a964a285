package dcflex.internal.parse;

import dcflex.Notation.Decimals;
import dcflex.internal.Setting;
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
    long whole = wholeNumber(cell.text());
    return whole >= 0 ? (double) whole : inAnyNotation(cell);
  }

  /** The value of up to 18 plain digits, or -1. Most numbers in a log are of this form. */
  private static long wholeNumber(String text) {
    if (text.isEmpty() || text.length() > 18) {
      return -1;
    }
    long value = 0;
    for (int i = 0; i < text.length(); i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  private static double inAnyNotation(Cell cell) {
    String text = cell.text().replace('\u2212', '-');
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()
        && (!EITHER.matcher(text).matches() || separatesThousands(cell, grouped.group(1)))) {
      text = text.replace(grouped.group(1), "");
    }
    text = text.replace(',', '.');
    if (!PLAIN.matcher(text).matches() || Double.isInfinite(Double.parseDouble(text))) {
      throw cell.error("is not a number. Write it like 1024 or 0.5, with no unit.");
    }
    return Double.parseDouble(text);
  }

  /**
   * Whether the mark in 1.024 or 1,024 separates thousands. The user's choice or the file's other
   * numbers decide; failing those, commas between the columns suggest a decimal point.
   */
  private static boolean separatesThousands(Cell cell, String mark) {
    FileConventions conventions = cell.conventions();
    boolean point = mark.equals(".");
    boolean plain = conventions.separator() != ';' && conventions.separator() != '\t';
    if (point && plain && conventions.notation().choice(Decimals.class).isEmpty()) {
      return false;
    }
    Set<Decimals> seen = conventions.decimals();
    if (seen.size() == 1) {
      return seen.contains(point ? Decimals.COMMA : Decimals.POINT);
    }
    if (point
        ? conventions.separator() != ';'
        : (seen.isEmpty() && conventions.separator() == ',')) {
      return !point;
    }
    // A file that uses both marks for decimals separates no thousands.
    if (seen.size() > 1) {
      return false;
    }
    throw cell.error(
        "may have a thousands separator or decimals, and no other number in the file tells which. Use %s or %s."
            .formatted(Setting.DECIMALS.to(Decimals.POINT), Setting.DECIMALS.to(Decimals.COMMA)));
  }
}

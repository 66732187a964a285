package dcflex.internal.series;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The unit of price that a text names, such as "Day-ahead Price [EUR/MWh]" or "ct/kWh".
 *
 * @param currency a code such as EUR; $ for a dollar of no named country; empty if none is named
 * @param toMwh turns a price into whole units of currency per MWh; 0 if no energy is named
 * @param foreign whether it names a unit that is no price of energy, such as EUR/MW
 */
record Unit(String currency, double toMwh, boolean foreign) {
  static final Unit UNSTATED = new Unit("", 0, false);

  private static final String CODES =
      "eur|usd|gbp|aud|cad|nzd|chf|sek|nok|dkk|pln|czk|huf|ron|bgn|rsd|uah|jpy|cny|krw|inr|sgd|brl|mxn|zar";
  private static final String MONEY =
      "(?:(?<!\\p{L})|(?<=price))("
          + CODES
          + ")(?:os?)?(?:(?!\\p{L})|(?=cent|ct|[km]wh|per))"
          + "|((?<!\\p{L})(?:us|au?|ca|nz|r)\\$|[€£$])";
  private static final Pattern CURRENCY = Pattern.compile(MONEY);
  private static final Pattern PER_ANYTHING = Pattern.compile("(?:" + MONEY + ") ?(/|per )");
  private static final Pattern ENERGY = Pattern.compile("([km])w ?h");
  private static final Pattern OTHER_MONEY = Pattern.compile("(\\p{L}+) ?/ ?[km]wh");
  private static final Pattern HUNDREDTHS =
      Pattern.compile(
          "(?:(?<!\\p{L})|(?<=eur|euro))(cents?|cts?|pence|[öøo]re|[cp](?=€? ?(/|per"
              + " |[km]wh)))(?!\\p{L})|¢");
  private static final Map<String, String> SYMBOLS =
      Map.of(
          "€", "EUR", "£", "GBP", "us$", "USD", "a$", "AUD", "au$", "AUD", "ca$", "CAD", "nz$",
          "NZD", "r$", "BRL");

  static Unit in(String label) {
    String text = label.toLowerCase(Locale.ROOT).replace('_', ' ');
    Matcher energy = ENERGY.matcher(text);
    Matcher hundredths = HUNDREDTHS.matcher(text);
    String coin = hundredths.find() ? hundredths.group() : "";
    if (!energy.find()) {
      return new Unit(
          currency(text, coin), 0, !coin.isEmpty() || PER_ANYTHING.matcher(text).find());
    }
    double toMwh = (energy.group(1).equals("k") ? 1000.0 : 1.0) / (coin.isEmpty() ? 1 : 100);
    return new Unit(currency(text, coin), toMwh, false);
  }

  private static String currency(String text, String coin) {
    Matcher known = CURRENCY.matcher(text);
    if (known.find()) {
      return known.group(1) == null
          ? SYMBOLS.getOrDefault(known.group(2), "$")
          : known.group(1).toUpperCase(Locale.ROOT);
    }
    if (!coin.isEmpty()) {
      return coin.startsWith("p") ? "GBP" : coin.endsWith("re") ? "KR" : "";
    }
    Matcher other = OTHER_MONEY.matcher(text);
    return other.find() && !other.group(1).matches("currency|price|preis")
        ? other.group(1).toUpperCase(Locale.ROOT)
        : "";
  }

  /** Whether a text names both money and energy, so that it is a price whatever else it says. */
  static boolean isPrice(String label) {
    String text = label.toLowerCase(Locale.ROOT).replace('_', ' ');
    return ENERGY.matcher(text).find()
        && (CURRENCY.matcher(text).find()
            || HUNDREDTHS.matcher(text).find()
            || text.matches(".*(?<![\\p{L}\\d] ?)/ ?[km]wh.*"));
  }

  /** This unit, completed from another where it names no currency or no energy. */
  Unit or(Unit other) {
    boolean vague = currency.isEmpty() || (currency.equals("$") && other.currency.endsWith("D"));
    return new Unit(
        vague ? other.currency : currency,
        toMwh > 0 ? toMwh : other.toMwh,
        foreign || (toMwh == 0 && other.foreign));
  }

  /** Whether both name a currency or an energy, and differ in it. */
  boolean contradicts(Unit other) {
    return !or(other).currency.equals(other.or(this).currency)
        || (toMwh > 0 && other.toMwh > 0 && toMwh != other.toMwh);
  }
}

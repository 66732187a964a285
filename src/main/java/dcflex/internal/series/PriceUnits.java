package dcflex.internal.series;

import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the unit of price in a text, such as "day-ahead price [eur/mwh]" or "ct/kwh". */
final class PriceUnits {
  private static final String CODES =
      "eur|usd|gbp|aud|cad|nzd|chf|sek|nok|dkk|pln|czk|huf|ron|bgn|rsd|uah|jpy|cny|krw|inr|sgd|brl|mxn|zar";
  private static final String MONEY =
      "(?:(?<!\\p{L})|(?<=price)|(?=gbp|usd|chf|dkk|czk|jpy|nzd))("
          + CODES
          + ")(?:os?)?(?:(?!\\p{L})|(?=cent|ct|[km]wh|per))|((?<!\\p{L})(?:(?:us|au?|ca?|nz|r)\\$|(?:pounds?|sterling|yen)\\b)|[€£$円])";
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
          "€",
          "EUR",
          "£|pounds?|sterling",
          "GBP",
          "us\\$",
          "USD",
          "au?\\$",
          "AUD",
          "ca?\\$",
          "CAD",
          "nz\\$",
          "NZD",
          "r\\$",
          "BRL",
          "円|yen",
          "JPY");

  private PriceUnits() {}

  static Unit in(String text) {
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
          ? SYMBOLS.entrySet().stream()
              .filter(symbol -> known.group(2).matches(symbol.getKey()))
              .map(Map.Entry::getValue)
              .findFirst()
              .orElse("$")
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
  static boolean isPrice(String text) {
    return ENERGY.matcher(text).find()
        && (CURRENCY.matcher(text).find()
            || HUNDREDTHS.matcher(text).find()
            || text.matches(".*(?<![\\p{L}\\d] ?)/ ?[km]wh.*"));
  }
}

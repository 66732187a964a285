package dcflex.economics;

import dcflex.internal.Setting;
import java.time.ZoneId;
import java.util.OptionalDouble;

/**
 * How a file's prices become USD.
 *
 * @param usdPerUnit empty where the user must give it
 * @param sentence says where the rate comes from, or how to give one
 * @param caption the same in a few words, for a result; empty for prices in USD
 * @param doubtful whether the rate deserves a warning
 */
record ExchangeRate(OptionalDouble usdPerUnit, String sentence, String caption, boolean doubtful) {

  /**
   * The rate that the user gave, or else the one that dcflex has for the currency.
   *
   * @param currency as the file names it
   * @param zone the market's; outside the Americas it makes USD a doubtful guess
   * @param given the user's own rate
   */
  static ExchangeRate of(String currency, ZoneId zone, OptionalDouble given) {
    boolean named = !currency.isEmpty() && !currency.equals("$");
    boolean usd = currency.equals("USD");
    if (given.isPresent()) {
      double rate = given.getAsDouble();
      String caption =
          "at %s USD per %s".formatted(rate, named ? currency : "unit of their currency");
      return new ExchangeRate(
          given,
          "The prices are converted " + caption + ", as given.",
          rate == 1 && (usd || !named) ? "" : caption,
          named && usd != (rate == 1));
    }
    if (usd) {
      return new ExchangeRate(OptionalDouble.of(1), "The prices are in USD.", "", false);
    }
    if (!named) {
      return new ExchangeRate(
          OptionalDouble.of(1),
          "The file names no %s, so the prices are taken as USD; %s or %s changes that."
              .formatted(
                  currency.isEmpty() ? "currency" : "country for its dollars",
                  Setting.PRICE_UNIT,
                  Setting.EXCHANGE_RATE),
          "taking the file's currency as USD",
          zone.getId().matches("(Europe|Asia|Africa|Australia|Pacific)/.*"));
    }
    OptionalDouble mean = MarketFacts.exchangeRateOf(currency);
    if (mean.isEmpty()) {
      return new ExchangeRate(
          mean,
          "The prices are in %s, for which dcflex has no exchange rate. A back-test needs the USD for one %s in %s."
              .formatted(currency, currency, Setting.EXCHANGE_RATE),
          "",
          true);
    }
    String caption =
        "at %s USD per %s, the mean of 2022 to 2024".formatted(mean.getAsDouble(), currency);
    return new ExchangeRate(
        mean,
        "The prices are converted %s; %s sets another.".formatted(caption, Setting.EXCHANGE_RATE),
        caption,
        true);
  }
}

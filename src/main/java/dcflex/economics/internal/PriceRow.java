package dcflex.economics.internal;

import dcflex.InputException;

/**
 * One row of the chosen series.
 *
 * @param price per MWh in the file's currency; NaN where the row has none
 */
record PriceRow(Stamp stamp, double price, String file, long line) {
  boolean priced() {
    return !Double.isNaN(price);
  }

  PriceRow at(Stamp other) {
    return new PriceRow(other, price, file, line);
  }

  InputException error(String problemAndRemedy) {
    return InputException.at(file, line, problemAndRemedy);
  }
}

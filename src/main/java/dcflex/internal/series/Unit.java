package dcflex.internal.series;

/**
 * The unit that a text names.
 *
 * @param currency a code such as EUR; $ for a dollar of no named country; empty if none is named
 * @param factor turns a value into the {@link Measure}'s own unit; 0 if the text does not tell
 * @param foreign whether it is the unit of something else, as EUR/MW is for a price of energy
 */
record Unit(String currency, double factor, boolean foreign) {
  static final Unit UNSTATED = new Unit("", 0, false);

  /** This unit, completed from another where it names no currency or no factor. */
  Unit or(Unit other) {
    boolean vague = currency.isEmpty() || (currency.equals("$") && other.currency.endsWith("D"));
    return new Unit(
        vague ? other.currency : currency,
        factor > 0 ? factor : other.factor,
        foreign || (factor == 0 && other.foreign));
  }

  /** Whether both name a currency or a factor, and differ in it. */
  boolean contradicts(Unit other) {
    return !or(other).currency.equals(other.or(this).currency)
        || (factor > 0 && other.factor > 0 && factor != other.factor);
  }
}

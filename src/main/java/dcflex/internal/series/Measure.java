package dcflex.internal.series;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a series measures: the names of its columns, its units, and its words in messages. */
public enum Measure {
  /** A price of energy, read as whole units of the file's currency per MWh. */
  PRICE(
      "price",
      "per MWh",
      "a price per MWh or kWh, such as EUR/MWh, USD/kWh or ct/kWh",
      "price|preis|prix|prijs|precio|prezzo|pris(?![a-z])|(?<![a-z])(lb?mp|spp|rrp|mcp|smp|prc)(?![a-z])"),

  /** Power, read as kW. The file or the caller must state the unit. */
  POWER("power value", "kW", "a power in W, kW, MW or GW", "power|load|demand|limit|leistung");

  private static final Pattern WATTS =
      Pattern.compile(
          "(?<![\\p{L}/])(?:[kmg]|kilo|mega|giga)?w(?:atts?)?( ?-?h(?:ours?|r)?)?(?![\\p{L}/])");

  final String noun;
  final String unit;
  final String examples;
  private final Pattern names;

  Measure(String noun, String unit, String examples, String names) {
    this.noun = noun;
    this.unit = unit;
    this.examples = examples;
    this.names = Pattern.compile(names);
  }

  Unit unitIn(String label) {
    if (this == PRICE) {
      return PriceUnits.in(words(label));
    }
    Matcher watts = WATTS.matcher(words(label));
    if (!watts.find()) {
      return Unit.UNSTATED;
    }
    boolean energy = watts.group(1) != null;
    return new Unit(
        "", energy ? 0 : Math.pow(1000, "wkmg".indexOf(watts.group().charAt(0)) - 1), energy);
  }

  /** Whether a text states a whole unit of this measure, whatever else it says. */
  boolean hasUnitIn(String label) {
    return this == PRICE ? PriceUnits.isPrice(words(label)) : unitIn(label).factor() > 0;
  }

  /** Whether a column's name, in lower case, suggests this measure. */
  boolean isNamedBy(String label) {
    return names.matcher(label).find() || hasUnitIn(label);
  }

  private static String words(String label) {
    return label.toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}

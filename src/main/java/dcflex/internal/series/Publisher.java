package dcflex.internal.series;

import dcflex.Notation.Dates;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a publisher's files take for granted. Reading does not depend on knowing the publisher:
 * these are defaults, for what neither the file nor the user says.
 */
@SuppressWarnings("ImmutableEnumChecker") // A ZoneId is immutable, though not marked so.
enum Publisher {
  ERCOT("ERCOT", "settlement ?point", "America/Chicago", Dates.MONTH_FIRST, "USD"),
  NYISO("NYISO", "lbmp", "America/New_York", Dates.MONTH_FIRST, "USD"),
  PJM("PJM", "datetime.\\w+.ept|total.lmp", "America/New_York", Dates.MONTH_FIRST, "USD"),
  CAISO("CAISO", "opr.dt|lmp.type", "America/Los_Angeles", Dates.MONTH_FIRST, "USD"),
  MISO("MISO", "hours-ending are eastern standard", "-05:00", Dates.MONTH_FIRST, "USD"),
  AEMO("AEMO", "^rrp$", "+10:00", Dates.DAY_FIRST, "AUD"),
  SMARD(
      "SMARD",
      "aufl.{1,2}sungen$|(original|calculated) resolutions$",
      "Europe/Berlin",
      Dates.DAY_FIRST,
      "EUR"),
  NORD_POOL("Nord Pool", "^elspot|^delivery start \\(ce", "Europe/Oslo", Dates.DAY_FIRST, ""),
  ENTSO_E("ENTSO-E", "^mtu\\b", "", Dates.DAY_FIRST, ""),
  UNKNOWN("", "(?!)", "", null, "");

  final String label;
  final Optional<ZoneId> zone;
  final Optional<Dates> dates;

  /** The code of the currency, or empty text where the publisher uses several. */
  final String currency;

  private final Pattern sign;

  Publisher(String label, String sign, String zone, @Nullable Dates dates, String currency) {
    this.label = label;
    this.sign = Pattern.compile(sign);
    this.zone = zone.isEmpty() ? Optional.empty() : Optional.of(ZoneId.of(zone));
    this.dates = Optional.ofNullable(dates);
    this.currency = currency;
  }

  /** A table with the columns time and price is the user's own, whatever else it holds. */
  static Publisher of(String title, List<String> names) {
    if (names.contains("time") && names.contains("price")) {
      return UNKNOWN;
    }
    return Arrays.stream(values())
        .filter(
            each ->
                each.sign.matcher(title).find() || names.stream().anyMatch(each.sign.asPredicate()))
        .findFirst()
        .orElse(UNKNOWN);
  }
}

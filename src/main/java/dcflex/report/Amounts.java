package dcflex.report;

import dcflex.internal.Words;
import dcflex.trace.DataCentre;
import dcflex.trace.Resource;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Amounts and times as a report writes them for someone who must decide. */
final class Amounts {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("EEEE d MMMM uuuu, HH:mm", Locale.ENGLISH);

  private Amounts() {}

  /** To three digits, or whole from 100 up, with separators between thousands. */
  static String of(double number) {
    return rounded(number, RoundingMode.HALF_UP);
  }

  /** As {@link #of}, but never above the number: for a level to stay under. */
  static String atMost(double number) {
    return rounded(number * (1 + 1e-12), RoundingMode.FLOOR);
  }

  /** As {@link #of}, but never below the number: for a connection that must suffice. */
  static String atLeast(double number) {
    return rounded(number * (1 - 1e-12), RoundingMode.CEILING);
  }

  /** To three digits with its unit, which is MW for a site the size of a grid's headroom. */
  static String power(double kw) {
    return kw < 1e5 ? Words.separated(kw) + " kW" : Words.separated(kw / 1000) + " MW";
  }

  static String energy(double kwh) {
    return power(kwh) + "h";
  }

  /** Whole USD, so that the lines of a bill add up. */
  static String usd(double amount) {
    return of((double) Math.round(amount));
  }

  private static String rounded(double number, RoundingMode mode) {
    BigDecimal exact = BigDecimal.valueOf(number);
    return new DecimalFormat("#,##0.############", DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(
            Math.abs(number) >= 100
                ? exact.setScale(0, mode)
                : exact.round(new MathContext(3, mode)));
  }

  /** The size of the machine, as in "2,240 GPUs". */
  static String machine(DataCentre centre) {
    String plural =
        centre.trace().resource().map(one -> name(one) + "s").orElse("GPUs, cores or nodes");
    return of(centre.capacity()) + " " + (centre.capacity() == 1 ? resource(centre) : plural);
  }

  /** What the machine's size counts, in the singular. */
  static String resource(DataCentre centre) {
    return centre.trace().resource().map(Amounts::name).orElse("GPU, core or node");
  }

  private static String name(Resource resource) {
    return resource == Resource.GPU ? "GPU" : resource.name().toLowerCase(Locale.ROOT);
  }

  /** As in "Monday 1 January 2024, 09:00 (Europe/Berlin)". */
  static String time(Instant time, ZoneId zone) {
    return TIME.format(time.atZone(zone)) + " (" + zone(zone) + ")";
  }

  static String zone(ZoneId zone) {
    return zone.equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
  }
}

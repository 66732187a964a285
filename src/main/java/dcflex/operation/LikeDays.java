package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A baseline from the meter's readings on recent days with no call, as demand-response programmes
 * settle it. Workdays are alike, and so are Saturdays, Sundays and holidays.
 *
 * <pre>{@code
 * operation.baseline(LikeDays.high(4, 5).adjusted(LikeDays.Adjustment.ADDITIVE))
 * }</pre>
 *
 * @param highestDays how many of the days are averaged: those with most load in the call's hours
 * @param recentDays how many recent like days are looked at
 * @param adjustmentCap the most that the adjustment may move the baseline, as a share of it; may be
 *     infinite
 * @param holidays local dates
 */
public record LikeDays(
    int highestDays,
    int recentDays,
    Adjustment adjustment,
    double adjustmentCap,
    List<LocalDate> holidays) {
  /** The last ten like days, with no adjustment: {@link BaselineRule#TEN_IN_TEN}. */
  public static final LikeDays TEN_IN_TEN = high(10, 10);

  private static final Pattern NAME =
      Pattern.compile(
          "(?:high[- ]*)?(\\d{1,3})[- ]*(?:of|in)[- ]*(\\d{1,3})", Pattern.CASE_INSENSITIVE);

  /**
   * How the baseline follows the load on the day of the call. It compares the three hours that end
   * an hour before the call with the same hours on the like days.
   */
  public enum Adjustment {
    NONE,

    /** Multiplies the baseline by the ratio of the two loads; by default by 0.8 to 1.2. */
    RATIO,

    /** Adds the difference of the two loads; by default with no cap. */
    ADDITIVE
  }

  public LikeDays {
    if (highestDays < 1 || highestDays > recentDays) {
      throw new InputException(
          "A baseline (%s) cannot take the highest %d of %d days. Take from 1 day up to all of them, as in 4 of 5."
              .formatted(Setting.BASELINE, highestDays, recentDays));
    }
    if (adjustmentCap != Double.POSITIVE_INFINITY) {
      Require.number(
          Setting.ADJUSTMENT_CAP,
          adjustmentCap,
          adjustmentCap >= 0 && adjustmentCap <= 1,
          "a share from 0 to 1: 0.2 for 20%");
      if (adjustment == Adjustment.NONE) {
        throw new InputException(
            "A cap (%s) needs an adjustment. Set %s first, or leave the cap out."
                .formatted(Setting.ADJUSTMENT_CAP, Setting.ADJUSTMENT));
      }
    }
    holidays = holidays.stream().distinct().sorted().toList();
  }

  /** "High X of Y": the mean of the X days with most load among the last Y like days. */
  public static LikeDays high(int highestDays, int recentDays) {
    return new LikeDays(
        highestDays, recentDays, Adjustment.NONE, Double.POSITIVE_INFINITY, List.of());
  }

  /** The days of a name such as 10-in-10 or high-4-of-5; empty for a name of another form. */
  public static Optional<LikeDays> named(String name) {
    Matcher form = NAME.matcher(name.strip());
    return form.matches()
        ? Optional.of(high(Integer.parseInt(form.group(1)), Integer.parseInt(form.group(2))))
        : Optional.empty();
  }

  /** Adjusts the baseline on the day of the call, under that adjustment's default cap. */
  public LikeDays adjusted(Adjustment how) {
    double usual = how == Adjustment.RATIO ? 0.2 : Double.POSITIVE_INFINITY;
    return new LikeDays(highestDays, recentDays, how, usual, holidays);
  }

  /** Sets the most that the adjustment may move the baseline: 0.2 for 20%, or infinity. */
  public LikeDays cappedAt(double share) {
    return new LikeDays(highestDays, recentDays, adjustment, share, holidays);
  }

  /** Sets the local dates that count as weekend days. */
  public LikeDays withHolidays(Collection<LocalDate> dates) {
    return new LikeDays(highestDays, recentDays, adjustment, adjustmentCap, List.copyOf(dates));
  }

  /** What a reduction is measured against. */
  String inWords() {
    return "%sthe last %s%s%s%s"
        .formatted(
            highestDays < recentDays ? "the highest " + highestDays + " of " : "",
            recentDays == 10 ? "ten like days" : Words.count(recentDays, "like day"),
            holidays.isEmpty() ? "" : ", allowing for " + Words.count(holidays.size(), "holiday"),
            adjustment == Adjustment.NONE
                ? ""
                : ", with the day's " + adjustment.name().toLowerCase(Locale.ROOT) + " adjustment",
            Double.isFinite(adjustmentCap) ? " of at most " + Words.percent(adjustmentCap) : "");
  }
}

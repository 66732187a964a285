package dcflex.cli;

import dcflex.InputException;
import dcflex.operation.BaselineRule;
import dcflex.operation.LikeDays;
import dcflex.operation.Operation;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a reduction is measured against. */
final class BaselineOptions {
  @Option(
      names = "--baseline",
      paramLabel = "paper|level|before|10-in-10|high-X-of-Y",
      description =
          "The reference load from which a reduction is measured: the load there would have been"
              + " with no calls, which no meter can measure (paper, the default); a fixed level;"
              + " the load just before the notice; the mean of the last ten similar days; or that"
              + " of the X highest of the last Y, as in high-4-of-5.")
  @Nullable String name;

  @Option(
      names = "--reference",
      paramLabel = "SHARE",
      description =
          "The fixed level for --baseline level, as a share of capacity (default: the 95th"
              + " percentile of the load).")
  @Nullable Double reference;

  @Option(
      names = "--adjustment",
      paramLabel = "none|ratio|additive",
      description =
          "Adjust a baseline of similar days to the load in the three hours that end an hour before"
              + " the call (default: none).")
  LikeDays.@Nullable Adjustment adjustment;

  @Option(
      names = "--adjustment-cap",
      paramLabel = "SHARE",
      description =
          "The most that the adjustment may move the baseline (default: 0.2 for ratio, and no cap"
              + " for additive).")
  @Nullable Double cap;

  @Option(
      names = "--holidays",
      paramLabel = "DATE",
      split = ",",
      description =
          "Dates such as 2025-12-25 that a baseline of similar days counts as weekend days.")
  @Nullable List<String> holidays;

  boolean isGiven() {
    return name != null || reference != null || variesLikeDays();
  }

  private boolean variesLikeDays() {
    return adjustment != null || cap != null || holidays != null;
  }

  Operation applyTo(Operation operation) {
    String chosen = Objects.requireNonNullElse(name, BaselineRule.PAPER.toString());
    Optional<LikeDays> days = LikeDays.named(chosen);
    BaselineRule rule = days.isPresent() ? BaselineRule.TEN_IN_TEN : BaselineRule.named(chosen);
    if (reference != null && rule != BaselineRule.LEVEL) {
      throw new InputException("--reference needs --baseline level. Add that, or leave it out.");
    }
    if (days.isPresent()) {
      return operation.baseline(varied(days.get()));
    }
    if (variesLikeDays()) {
      throw new InputException(
          "--adjustment, --adjustment-cap and --holidays need a baseline of similar days. Add"
              + " --baseline 10-in-10 or high-4-of-5, or leave them out.");
    }
    return reference == null
        ? operation.baseline(rule)
        : operation.baseline(rule).reference(reference);
  }

  private LikeDays varied(LikeDays plain) {
    LikeDays days = adjustment == null ? plain : plain.adjusted(adjustment);
    days = cap == null ? days : days.cappedAt(cap);
    return holidays == null
        ? days
        : days.withHolidays(holidays.stream().map(BaselineOptions::date).toList());
  }

  private static LocalDate date(String text) {
    try {
      return LocalDate.parse(text.strip());
    } catch (DateTimeParseException e) {
      throw new InputException(
          "--holidays has '"
              + text
              + "', which is not a date. Write dates like 2025-12-25,2026-01-01.",
          e);
    }
  }
}

package dcflex.report;

import static dcflex.internal.Words.separated;

import dcflex.economics.Earnings;
import dcflex.economics.SupplyCurve.Offer;
import dcflex.internal.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.stream.DoubleStream;

/** The paper's model in a few sentences. Every cost and profit in them comes with its gap. */
record PaperSummary(Findings found) {
  /** Above this gap the reader is told how to narrow it. */
  private static final double WIDE = 0.1;

  String text() {
    boolean wide =
        DoubleStream.concat(
                found.curve().offers().stream().mapToDouble(Offer::gap),
                found.earnings().stream().mapToDouble(Earnings::gap))
            .anyMatch(gap -> gap > WIDE);
    return String.join(" ", power(), cost(), money())
        + (wide
            ? " Some searches ended with an optimality gap of over 10%; a longer time limit may"
                + " give better figures."
            : "");
  }

  private String power() {
    return "%s can give up %s kW in the paper's model, which is %s of its peak power. That is the average over calls of two hours once a day, with a delay limit of %s of each job's run time. It can give up %s kW in every such call%s."
        .formatted(
            found.centre().label(),
            found.kw(found.maximum()),
            Words.percent(found.facility().shareOfPeak(found.maximum())),
            Words.percent(found.settings().rules().maxDelay()),
            found.kw(found.reliable().orElse(found.firm())),
            found.reliable().isPresent()
                ? " for at least " + Words.percent(Findings.RELIABILITY) + " of random timings"
                : " for one random timing");
  }

  private String cost() {
    return found
        .offer(0.5)
        .flatMap(
            half ->
                found
                    .offer(1)
                    .map(
                        whole ->
                            "For each kWh given up, offering half of that average costs %s, and offering all of it costs %s."
                                .formatted(withGap(half), withGap(whole))))
        .orElse("With nothing to give up, there is no cost to state.");
  }

  private static String withGap(Offer offer) {
    return "%s USD (gap %s: no schedule costs under %s)"
        .formatted(
            separated(offer.averageCost()),
            Words.percent(offer.gap()),
            separated(offer.bound() / offer.kwh()));
  }

  private String money() {
    if (found.earnings().isEmpty()) {
      return "No market's price history is available, so the costs are compared with price"
          + " percentiles instead of being back-tested.";
    }
    Earnings best = Collections.max(found.earnings(), Comparator.comparingDouble(Earnings::profit));
    if (best.profit() > 0) {
      return "Had it known past prices in advance, it could have made %s USD a year in the most profitable market, %s (gap %s: no schedule earns over %s there). A real centre lacks that foresight."
          .formatted(
              separated(best.profit()),
              best.market(),
              Words.percent(best.gap()),
              separated(best.bound()));
    }
    double bound = found.earnings().stream().mapToDouble(Earnings::bound).max().orElseThrow();
    return bound < 1
        ? "At the past prices tested, no schedule earns as much as 1 USD a year."
        : "At the past prices tested, no profitable schedule was found, though up to %s USD a year is not ruled out."
            .formatted(separated(bound));
  }
}

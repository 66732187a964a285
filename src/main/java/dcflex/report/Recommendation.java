package dcflex.report;

import dcflex.internal.Words;
import dcflex.operation.ContractPay;
import dcflex.operation.Promise;
import dcflex.operation.TrackRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The one piece of advice that a report opens with. It names an amount only if that is an amount to
 * sign, on a baseline that a meter can measure, and meets most of its calls.
 *
 * @param headline what to do
 * @param reasons a sentence or two each
 */
record Recommendation(String headline, List<String> reasons) {
  static Recommendation of(Proposal proposal, Duration window) {
    List<Deal> candidates = proposal.candidates();
    if (candidates.isEmpty()) {
      return new Recommendation(
          "There is no recommendation, because no contract could be simulated.", List.of());
    }
    if (candidates.get(0).windowIsTooShort()) {
      return new Recommendation(
          "Sign nothing yet: export %s of jobs, and run this report again."
              .formatted(Words.of(TrackRecord.PERIOD)),
          List.of(
              "A window of %s cannot show how the jobs change from week to week; that takes %s at least. The figures below describe this window alone, and none is an amount to sign."
                  .formatted(Words.of(window), Words.of(TrackRecord.SHORTEST_WINDOW))));
    }
    boolean own = proposal.hasOwnContracts();
    return proposal
        .advised()
        .map(deal -> toSign(deal, window))
        .orElseGet(
            () ->
                new Recommendation(
                    own
                        ? "Do not sign on the terms that you gave."
                        : "Do not sign on terms like those of the example contracts.",
                    candidates.stream().map(Deal::objection).toList()));
  }

  private static Recommendation toSign(Deal deal, Duration window) {
    Promise offer = deal.offer();
    ContractPay pay = deal.pay();
    List<String> reasons = new ArrayList<>();
    reasons.add(
        "On your jobs it meets %s of simulated calls. After penalties and the cost of delay it earns about %s USD a year: %s in a poor year and %s in a good one.%s"
            .formatted(
                Words.share(offer.metShare()),
                Amounts.usd(Words.rough(pay.net())),
                Amounts.usd(Words.rough(pay.netLow())),
                Amounts.usd(Words.rough(pay.netHigh())),
                idlePay(pay)));
    reasons.add(deal.best().promise().trackRecord() + " Run this report again before you renew.");
    if (!deal.own()) {
      reasons.add(
          "This contract is an example with round prices. Ask your utility for its terms, and run"
              + " the report with them before you sign.");
    }
    return new Recommendation(
        "Offer %s kW under %s\"%s\" for the next %s. In a call, %s."
            .formatted(
                Amounts.of(offer.kilowatts()),
                deal.own() ? "" : "a contract like ",
                deal.contract().name(),
                Words.of(window),
                offer.levelKw().isPresent()
                    ? "the site must stay under "
                        + Amounts.atMost(offer.levelKw().getAsDouble())
                        + " kW"
                    : "the site must draw that much less than the contract's baseline"),
        reasons);
  }

  private static String idlePay(ContractPay pay) {
    double idle = pay.doNothing();
    if (idle <= 0) {
      return "";
    }
    return idle >= pay.net()
        ? " It would earn as much with no job ever slowed, so none of that is pay for flexibility."
        : " About " + Words.separated(idle) + " USD a year would come with no job ever slowed.";
  }

  @Override
  public String toString() {
    return (headline + " " + String.join(" ", reasons)).strip();
  }
}

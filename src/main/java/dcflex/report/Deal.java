package dcflex.report;

import dcflex.internal.Words;
import dcflex.operation.BaselineRule;
import dcflex.operation.Contract;
import dcflex.operation.ContractPay;
import dcflex.operation.Operation;
import dcflex.operation.Promise;

/**
 * One contract, and the offer that a report shows for it.
 *
 * @param own whether the user gave the contract
 * @param best the offer that earned most on the window's own jobs
 * @param pay that of the amount to sign; where there is none, that of the best offer; and where no
 *     offer pays, that of a small one, which still tells the price at which it would
 */
record Deal(Contract contract, boolean own, ContractPay best, ContractPay pay) {
  /** The share of capacity that is shown where no offer pays. */
  static final double SMALL_OFFER = 0.05;

  /** Whether an offer can be signed, or else the first reason against it. */
  enum Standing {
    SOUND("Can be signed"),
    LOSES_MONEY("No: does not pay"),
    BREAKS_LIMITS("No: breaks a limit"),
    RARELY_MET("No: rarely met"),
    UNMETERED("No: cannot be metered"),
    TOO_FEW_DAYS("Not yet: too few days"),
    NO_MARGIN("No: no safe amount");

    final String advice;

    Standing(String advice) {
      this.advice = advice;
    }
  }

  static Deal of(Operation operation, Contract contract, boolean own) {
    ContractPay best = operation.bestOffer(contract);
    ContractPay shown =
        best.promise().offer() == 0
            ? operation.assess(contract, SMALL_OFFER)
            : best.nextPeriod().filter(signed -> signed.promise().offer() > 0).orElse(best);
    return new Deal(contract, own, best, shown);
  }

  /** The offer that is shown. */
  Promise offer() {
    return pay.promise();
  }

  boolean windowIsTooShort() {
    return best.promise().nextPeriod().isEmpty();
  }

  Standing standing() {
    if (pay.net() <= 0) {
      return Standing.LOSES_MONEY;
    }
    if (best.promise().offer() == 0) {
      return Standing.BREAKS_LIMITS;
    }
    if (pay.rarelyMet()) {
      return Standing.RARELY_MET;
    }
    if (contract.baseline() == BaselineRule.PAPER) {
      return Standing.UNMETERED;
    }
    return best.promise()
        .nextPeriod()
        .map(signed -> signed.offer() > 0 ? Standing.SOUND : Standing.NO_MARGIN)
        .orElse(Standing.TOO_FEW_DAYS);
  }

  /** Why the offer is not advised, in a sentence that names the contract; empty if it is sound. */
  String objection() {
    String kw = Amounts.of(offer().kilowatts());
    String reason =
        switch (standing()) {
          case SOUND -> "";
          case LOSES_MONEY ->
              "costs at least as much as it pays, even for an offer of " + kw + " kW";
          case BREAKS_LIMITS ->
              "makes too much work late or misses too many calls, even for an offer of "
                  + kw
                  + " kW";
          case RARELY_MET ->
              "is rarely met: an offer of %s kW meets %s of its calls, which a grid may not accept"
                  .formatted(kw, Words.share(offer().metShare()));
          case UNMETERED -> "is measured against the load with no calls, which no meter can show";
          case TOO_FEW_DAYS -> "pays on these few days, which do not tell what to sign";
          case NO_MARGIN ->
              "pays over the whole window, but no offer both pays and keeps the limits in every"
                  + " quarter of it";
        };
    return reason.isEmpty() ? "" : "\"%s\" %s.".formatted(contract.name(), reason);
  }
}

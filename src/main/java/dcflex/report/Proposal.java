package dcflex.report;

import dcflex.InputException;
import dcflex.internal.concurrent.Progress;
import dcflex.operation.BaselineRule;
import dcflex.operation.Contract;
import dcflex.operation.ContractPay;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a centre could offer with no foresight. A part that cannot be computed, such as a contract
 * whose calls fit no step, is left out with its reason, so that the rest of the report still comes.
 *
 * @param promise measured against the load with no calls
 * @param level measured against a fixed level
 * @param omissions a sentence on each part that is left out
 */
record Proposal(
    Operation operation,
    Optional<Promise> promise,
    Optional<Promise> level,
    List<Deal> deals,
    List<String> omissions) {
  record Deal(Contract contract, ContractPay pay, boolean own) {}

  /** With the user's own contracts, and then the examples. */
  static Proposal of(Operation operation, List<Contract> contracts) {
    List<String> omissions = new ArrayList<>();
    Operation plain = operation.baseline(BaselineRule.PAPER);
    Operation fixed = operation.baseline(BaselineRule.LEVEL);
    Optional<Promise> promise =
        attempt("The promise", () -> plain.promise(Findings.SERVICE), omissions);
    Optional<Promise> level = promise.map(possible -> fixed.promise(Findings.SERVICE));
    List<Contract> all = new ArrayList<>(contracts);
    all.addAll(Contract.examples());
    List<Deal> deals = new ArrayList<>();
    for (Contract contract : all) {
      attempt(contract.name(), () -> operation.bestOffer(contract), omissions)
          .ifPresent(pay -> deals.add(new Deal(contract, pay, contracts.contains(contract))));
    }
    return new Proposal(plain, promise, level, deals, omissions);
  }

  private static <T> Optional<T> attempt(String what, Supplier<T> work, List<String> omissions) {
    try {
      return Optional.of(work.get());
    } catch (InputException impossible) {
      String omission = what + " is left out. " + impossible.getMessage();
      Progress.warn(omission);
      omissions.add(omission);
      return Optional.empty();
    }
  }
}

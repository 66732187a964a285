package dcflex.report;

import dcflex.InputException;
import dcflex.internal.concurrent.Progress;
import dcflex.operation.BaselineRule;
import dcflex.operation.Contract;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a centre could offer with no foresight. A part that cannot be computed, such as a contract
 * whose calls fit no step, is left out with its reason, so that the rest of the report still comes.
 *
 * @param level the promise for {@link Findings#SERVICE}, measured against a fixed level
 * @param unmetered the same, measured against the load with no calls, as the paper measures it
 * @param deals the user's own contracts, and then the examples
 * @param omissions a sentence on each part that is left out
 */
record Proposal(
    Operation operation,
    Optional<Promise> level,
    Optional<Promise> unmetered,
    List<Deal> deals,
    List<String> omissions) {

  static Proposal of(Operation operation, List<Contract> contracts) {
    List<String> omissions = new ArrayList<>();
    Optional<Promise> level =
        attempt(
            "The promise for daily calls",
            () -> operation.baseline(BaselineRule.LEVEL).promise(Findings.SERVICE),
            omissions);
    Optional<Promise> unmetered =
        level.map(possible -> operation.baseline(BaselineRule.PAPER).promise(Findings.SERVICE));
    List<Contract> all = new ArrayList<>(contracts);
    all.addAll(Contract.examples());
    List<Deal> deals = new ArrayList<>();
    for (Contract contract : all) {
      boolean own = contracts.contains(contract);
      attempt(contract.name(), () -> Deal.of(operation, contract, own), omissions)
          .ifPresent(deals::add);
    }
    return new Proposal(operation, level, unmetered, deals, omissions);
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

  boolean hasOwnContracts() {
    return deals.stream().anyMatch(Deal::own);
  }

  /** The user's own contracts if there are any, else the examples; the best paid first. */
  List<Deal> candidates() {
    return deals.stream()
        .filter(deal -> deal.own() == hasOwnContracts())
        .sorted(Comparator.comparingDouble(deal -> -deal.pay().net()))
        .toList();
  }

  /** The best paid of the candidates that can be signed. */
  Optional<Deal> advised() {
    return candidates().stream().filter(deal -> deal.standing() == Deal.Standing.SOUND).findFirst();
  }

  /** The deal that is advised, or else the best paid candidate. */
  Optional<Deal> leading() {
    return advised().or(() -> candidates().stream().findFirst());
  }
}

package dcflex.study.internal.sweep;

import dcflex.internal.store.Computation;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import java.util.List;
import java.util.Optional;

/**
 * A {@link Promise} with what tells power caps from pauses. Amounts are fractions of capacity, and
 * costs are in USD/kWh at the nominal tariff.
 *
 * @param toSign the amount to sign for the next period; NaN where the window is too short to tell
 * @param cost on delays that are rounded up to whole steps, as in the paper
 * @param exactCost on each job's true delay
 */
public record StoredPromise(
    double promise, double toSign, double cost, double exactCost, double energySaved) {
  /**
   * Ends the key of every result of a search for offers. Raise it with any change to how offers are
   * scored, bounded or searched for. The keys of release 0.2 lack it.
   */
  public static final String SEARCH_VERSION = ";search=2";

  /** The settings' part of such a key; empty for a user's own policy. */
  public static Optional<String> key(Operation operation) {
    return operation.key().map(runs -> runs + SEARCH_VERSION);
  }

  /** A promise's amount to sign, or NaN if it has none. */
  public static double toSign(Promise found) {
    return found.nextPeriod().map(Promise::offer).orElse(Double.NaN);
  }

  public static Computation<StoredPromise> of(Flexibility settings, Service service) {
    DataCentre centre = settings.workload().centre();
    return new Computation<>(
        "promise-cost-v1",
        StoredPromise.class,
        key(Operation.of(settings))
            .map(
                key ->
                    List.of(
                            "promise and cost",
                            service.duration(),
                            service.frequency(),
                            service.times(),
                            key)
                        .toString()),
        centre.fingerprint(),
        centre::trace,
        threads -> of(Operation.of(settings.threads(threads)).promise(service)));
  }

  private static StoredPromise of(Promise found) {
    return new StoredPromise(
        found.offer(),
        toSign(found),
        found.averageCost(),
        found.exactCost(),
        found.energySavedShare());
  }
}

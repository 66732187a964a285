package dcflex.study.internal.sweep;

import dcflex.internal.store.Computation;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import java.util.List;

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
  public static Computation<StoredPromise> of(Flexibility settings, Service service) {
    DataCentre centre = settings.workload().centre();
    return new Computation<>(
        "promise-cost-v1",
        StoredPromise.class,
        Operation.of(settings)
            .key()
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
        found.nextPeriod().map(Promise::offer).orElse(Double.NaN),
        found.averageCost(),
        found.exactCost(),
        found.energySavedShare());
  }
}

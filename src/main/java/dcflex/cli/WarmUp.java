package dcflex.cli;

import dcflex.internal.concurrent.Parallel;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.trace.Traces;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;

/**
 * Has an idle processor solve a synthetic problem while the trace loads. The JIT needs about as
 * long to compile the solver as a typical solve takes, and this way the user waits for only one of
 * them.
 */
final class WarmUp {
  private static final int ROUNDS = 4;

  private WarmUp() {}

  /** Warms the solver until {@code loading} returns. */
  static <T> T during(double dynamicQuota, Supplier<T> loading) {
    FutureTask<Boolean> practice = new FutureTask<>(() -> practise(dynamicQuota), true);
    Parallel.daemon(practice).start();
    try {
      return loading.get();
    } finally {
      practice.cancel(true);
    }
  }

  private static void practise(double dynamicQuota) {
    Flexibility demo =
        Flexibility.of(Workload.of(Traces.open("demo-ai")).horizon(Duration.ofDays(5)).exact())
            .dynamicQuota(dynamicQuota);
    for (int round = 0; round < ROUNDS; round++) {
      Solver.AUTO.maximize(demo.problem(Service.PRIMARY_RESPONSE, round));
      Solver.AUTO.maximize(demo.problem(Service.CONGESTION_MANAGEMENT, round));
    }
  }
}

package dcflex.study;

import dcflex.InputException;
import dcflex.model.Rules;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.study.internal.Store;
import dcflex.study.internal.Task;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Traces;
import java.util.Locale;
import java.util.OptionalDouble;

/** One horizon solved now and held against its stored value. A disagreement is an error. */
public final class LiveCheck {
  private static final double AGREEMENT = 2e-6;

  private final HorizonFlexibility result;
  private final String account;

  private LiveCheck(HorizonFlexibility result, String account) {
    this.result = result;
    this.account = account;
  }

  static LiveCheck run(Store store, Task task) {
    Flexibility settings = task.drawn();
    DataCentre centre = settings.workload().centre();
    try {
      centre.trace();
    } catch (InputException unavailable) {
      return onDemo(task, centre, unavailable);
    }
    HorizonFlexibility result = settings.maximize(task.service(), task.horizon());
    OptionalDouble stored = store.find(task);
    if (stored.isEmpty()) {
      return new LiveCheck(
          result,
          solved(centre, result) + "\nNothing is stored for these settings to compare with.");
    }
    String account =
        String.format(
            Locale.ROOT, "%s\nStored: %.6f.", solved(centre, result), stored.getAsDouble());
    if (Math.abs(stored.getAsDouble() - result.normalized()) > AGREEMENT) {
      throw new IllegalStateException(
          account + " They disagree. Renew the store with `dcflex sweep --recompute`.");
    }
    return new LiveCheck(result, account + " They agree.");
  }

  private static LiveCheck onDemo(Task task, DataCentre centre, InputException why) {
    DataCentre demo = Traces.open(centre.kind() == Kind.AI ? "demo-ai" : "demo-general");
    Rules rules = task.settings().rules();
    HorizonFlexibility result =
        Flexibility.of(demo)
            .maxDelay(rules.maxDelay())
            .dynamicQuota(rules.dynamicQuota())
            .maximize(task.service(), 0);
    return new LiveCheck(
        result,
        "%s\nThis is the synthetic demo trace, so it checks no stored value. The jobs of %s cannot be had: %s"
            .formatted(solved(demo, result), centre.label(), why.getMessage()));
  }

  private static String solved(DataCentre centre, HorizonFlexibility result) {
    return String.format(
        Locale.ROOT,
        "Solved now: %.6f of capacity in the first horizon of %s.",
        result.normalized(),
        centre.label());
  }

  public HorizonFlexibility result() {
    return result;
  }

  /** What was solved and how it compares. */
  @Override
  public String toString() {
    return account;
  }
}

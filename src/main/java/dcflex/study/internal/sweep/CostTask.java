package dcflex.study.internal.sweep;

import dcflex.solver.Flexibility;
import java.util.List;

/**
 * One cost problem of a figure: a share of a task's maximum.
 *
 * @param factor the cost scaling factor at which it is searched. Without dynamic quota the best
 *     schedule is the same at every tariff, so the factor is then always the nominal one, 1.
 */
public record CostTask(Task maximum, double share, double factor) {
  /** The horizons behind a cost heat map; all of them would take days. */
  public static final int HEAT_MAP_HORIZONS = 2;

  public CostTask {
    factor = maximum.settings().rules().dynamicQuota() > 0 ? factor : 1;
  }

  /** At the nominal tariff. */
  public CostTask(Task maximum, double share) {
    this(maximum, share, 1);
  }

  /** Every problem of one heat map. */
  static List<CostTask> heatMap(Flexibility settings, double share, double factor) {
    return Task.grid().stream()
        .flatMap(service -> Task.cell(settings, service, 1).stream().limit(HEAT_MAP_HORIZONS))
        .map(task -> new CostTask(task, share, factor))
        .toList();
  }

  boolean isNominal() {
    return factor == 1;
  }

  CostTask nominal() {
    return new CostTask(maximum, share);
  }

  /** The key of its rows, which is the same at every tariff. */
  String key() {
    return maximum.keyOfShare(share);
  }

  /** Tells it from every other problem, and from itself at another tariff. */
  String id() {
    return isNominal() ? key() : id(key(), String.valueOf(factor));
  }

  static String id(String key, String factor) {
    return key + "@" + factor;
  }
}

package dcflex.study.internal.store;

import dcflex.model.Service;
import dcflex.solver.Flexibility;
import java.util.List;

/** One cost problem of a figure: a share of a task's maximum, at the nominal tariff. */
public record CostTask(Task maximum, double share) {
  /** The horizons behind a cost heat map; all of them would take days. */
  public static final int HEAT_MAP_HORIZONS = 2;

  /** The first horizons of one cell, on the first draw. */
  public static List<CostTask> cell(
      Flexibility settings, Service service, double share, int horizons) {
    return Task.cell(settings, service, 1).stream()
        .limit(horizons)
        .map(task -> new CostTask(task, share))
        .toList();
  }

  /** Every problem of one heat map. */
  public static List<CostTask> heatMap(Flexibility settings, double share) {
    return Task.grid().stream()
        .flatMap(service -> cell(settings, service, share, HEAT_MAP_HORIZONS).stream())
        .toList();
  }

  String key() {
    return Store.key(maximum.key(), share);
  }
}

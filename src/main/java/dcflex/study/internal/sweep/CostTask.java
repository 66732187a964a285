package dcflex.study.internal.sweep;

import dcflex.internal.store.Store;

/**
 * One cost problem of a figure: a share of a task's maximum.
 *
 * @param factor the cost scaling factor at which it is searched. Without dynamic quota the best
 *     schedule is the same at every tariff, so the factor is then always the nominal one, 1.
 * @param key the key of its rows, which is the same at every tariff
 */
public record CostTask(Task maximum, double share, double factor, String key) {
  public CostTask(Task maximum, double share, double factor) {
    this(
        maximum,
        share,
        maximum.settings().rules().dynamicQuota() > 0 ? factor : 1,
        Store.key(maximum.key(), share));
  }

  /** At the nominal tariff. */
  public CostTask(Task maximum, double share) {
    this(maximum, share, 1);
  }

  boolean isNominal() {
    return factor == 1;
  }

  CostTask nominal() {
    return new CostTask(maximum, share, 1, key);
  }

  /** Tells it from every other problem, and from itself at another tariff. */
  String id() {
    return isNominal() ? key : id(key, String.valueOf(factor));
  }

  static String id(String key, String factor) {
    return key + "@" + factor;
  }
}

package dcflex.study.internal.sweep;

import dcflex.internal.Words;
import dcflex.internal.store.Store;
import dcflex.model.Rules;
import dcflex.solver.Flexibility;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Names the centres of one table. Plots draw one map or curve for each name, so settings that share
 * a label and differ in something that is no axis of the table get that difference added to it.
 */
final class CentreNames {
  /** A setting that can tell two variants of a centre apart. */
  enum Distinction {
    DELAY,
    DYNAMIC_QUOTA,
    PREEMPTION,
    HORIZON,
    GROUPS;

    String of(Flexibility settings) {
      Rules rules = settings.rules();
      OptionalInt groups = settings.workload().groupsPerDay();
      return switch (this) {
        case DELAY -> Words.of(100 * rules.maxDelay()) + "% delay";
        case DYNAMIC_QUOTA ->
            rules.dynamicQuota() > 0
                ? "dynamic quota " + Words.of(rules.dynamicQuota())
                : "no dynamic quota";
        case PREEMPTION -> "preemption " + Words.of(rules.preemption());
        case HORIZON -> "horizons of " + Words.of(settings.workload().horizonLength());
        case GROUPS ->
            groups.isPresent() ? Words.count(groups.getAsInt(), "group") + " a day" : "no groups";
      };
    }
  }

  private final List<Flexibility> all;
  private final Set<Distinction> axes;

  /**
   * Prepares the names.
   *
   * @param axes the settings that the table's plots tell apart by themselves
   */
  CentreNames(List<Flexibility> all, Set<Distinction> axes) {
    this.all = all;
    this.axes = axes;
  }

  String of(Flexibility settings) {
    List<Flexibility> namesakes =
        all.stream().filter(other -> label(other).equals(label(settings))).toList();
    StringBuilder name = new StringBuilder(label(settings));
    for (Distinction setting : Distinction.values()) {
      if (!axes.contains(setting) && namesakes.stream().map(setting::of).distinct().count() > 1) {
        name.append(", ").append(setting.of(settings));
      }
    }
    // What is left to differ are the jobs, the window, the step, or the jobs' protection.
    List<String> variants =
        namesakes.stream()
            .filter(
                other ->
                    Arrays.stream(Distinction.values())
                        .allMatch(setting -> setting.of(other).equals(setting.of(settings))))
            .map(CentreNames::identity)
            .distinct()
            .toList();
    return variants.size() > 1
        ? name + ", variant " + (variants.indexOf(identity(settings)) + 1)
        : name.toString();
  }

  private static String label(Flexibility settings) {
    return settings.workload().centre().label();
  }

  private static String identity(Flexibility settings) {
    return Store.key(settings.seed(1).key(), settings.workload().horizonCount());
  }
}

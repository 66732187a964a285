package dcflex.study.internal.sweep;

import dcflex.InputException;
import dcflex.internal.results.Result;
import dcflex.internal.results.SettingColumn;
import dcflex.internal.results.SettingColumn.Value;
import dcflex.internal.results.Tables;
import dcflex.internal.results.Variants;
import dcflex.solver.Flexibility;
import dcflex.workload.Workload;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The settings of one table. Plots draw one map or curve for each name, so settings that share a
 * label get their differences added to it, unless they are {@code axes}.
 *
 * @param axes the settings that were swept, or that the table's plots tell apart by themselves
 */
public record Lineup(List<Flexibility> members, Set<SettingColumn> axes) {
  /** One member, with its name in the table and the values of its columns. */
  record Member(Flexibility flexibility, String name, Result.Settings settings) {}

  public static Lineup of(List<Flexibility> members) {
    return new Lineup(members, Set.of());
  }

  /** A new setting gets its column here and in {@link SettingColumn}; it can then be swept. */
  private static Value value(SettingColumn setting, Flexibility of) {
    Workload jobs = of.workload();
    return switch (setting) {
      case MAX_DELAY -> Value.of(of.rules().maxDelay());
      case DYNAMIC_QUOTA -> Value.of(of.rules().dynamicQuota());
      case PREEMPTION -> Value.of(of.rules().preemption(), ChronoUnit.MINUTES);
      case STEP -> Value.of(jobs.stepLength(), ChronoUnit.MINUTES);
      case HORIZON -> Value.of(jobs.horizonLength(), ChronoUnit.DAYS);
      case GROUPS ->
          jobs.groupsPerDay().isEmpty()
              ? Value.NONE
              : Value.of(String.valueOf(jobs.groupsPerDay().getAsInt()));
      case POWER_CURVE -> Value.of(of.powerCurve().name());
      case PROTECTED_SIZE ->
          Value.of(Double.isFinite(jobs.protectedSize()) ? jobs.protectedSize() : Double.NaN);
      case OWN_RULES ->
          of.ruleNames().isEmpty() ? Value.NONE : Value.of(String.join(" and ", of.ruleNames()));
    };
  }

  private static Result.Settings settings(Flexibility of) {
    Map<SettingColumn, Value> values = new EnumMap<>(SettingColumn.class);
    for (SettingColumn setting : SettingColumn.values()) {
      values.put(setting, value(setting, of));
    }
    return new Result.Settings(values);
  }

  Lineup along(Collection<SettingColumn> more) {
    return new Lineup(
        members, Stream.concat(axes.stream(), more.stream()).collect(Collectors.toSet()));
  }

  /** Each member at each of the values. Values that give the same settings count once. */
  public <T> Lineup swept(BiFunction<Flexibility, T, Flexibility> setting, List<T> values) {
    List<Flexibility> all = new ArrayList<>();
    Set<SettingColumn> changed = EnumSet.noneOf(SettingColumn.class);
    for (Flexibility member : members) {
      List<Flexibility> variants =
          values.stream().distinct().map(value -> setting.apply(member, value)).toList();
      changed.addAll(
          Variants.differing(variants.stream().map(Lineup::settings).toList(), Set.of()));
      Tables.groups(variants, each -> List.of(identity(each), settings(each)))
          .forEach(same -> all.add(same.get(0)));
    }
    if (all.size() == members.size() && !all.isEmpty() && values.stream().distinct().count() > 1) {
      throw new InputException(
          "The values %s all give the same results. Sweep a setting of the model; Study.withDraws and Study.seed choose the draws."
              .formatted(values));
    }
    if (!Collections.disjoint(changed, axes)) {
      throw new InputException(
          "The column '%s' is swept twice, and the later values would replace the earlier ones. Give them once."
              .formatted(
                  changed.stream()
                      .filter(axes::contains)
                      .findFirst()
                      .orElseThrow()
                      .column()
                      .name()));
    }
    return new Lineup(all, axes).along(changed);
  }

  /** The members with their names. */
  List<Member> named() {
    List<Member> plain =
        members.stream()
            .map(each -> new Member(each, each.workload().centre().label(), settings(each)))
            .toList();
    Map<Flexibility, String> identities = new HashMap<>();
    members.forEach(each -> identities.put(each, identity(each)));
    List<Member> named = new ArrayList<>();
    for (Member member : plain) {
      List<Member> namesakes =
          plain.stream().filter(other -> other.name.equals(member.name)).toList();
      String name =
          member.name
              + member.settings.suffix(
                  Variants.differing(namesakes.stream().map(Member::settings).toList(), axes));
      // What is left to differ has no column, such as the jobs or the window.
      List<String> variants =
          namesakes.stream()
              .filter(other -> other.settings.equals(member.settings))
              .map(other -> identities.get(other.flexibility))
              .distinct()
              .toList();
      int place = variants.indexOf(identities.get(member.flexibility)) + 1;
      named.add(
          new Member(
              member.flexibility,
              variants.size() > 1 ? name + ", variant " + place : name,
              member.settings));
    }
    return named;
  }

  private static String identity(Flexibility settings) {
    return settings.seed(1).key() + settings.workload().horizonCount();
  }
}

package dcflex.study.internal;

import dcflex.internal.Parallel;
import dcflex.internal.Progress;
import dcflex.internal.Words;
import dcflex.internal.data.DataFolders;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.workload.Workload;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** Results, keyed by a hash of the jobs, the model version and every setting: none can go stale. */
public final class Store {
  private static final String VALUE = "normalized_flexibility";
  private static final Duration WORTH_A_WARNING = Duration.ofMinutes(3);
  private static final Pattern BLANK = Pattern.compile(" ");

  private final Shelf flexibility;
  private final Shelf utilisation;

  public Store(Path folder, boolean withShipped) {
    flexibility =
        new Shelf(
            "flexibility-v1",
            List.of(
                "key",
                "jobs",
                "max_delay",
                "dynamic_quota",
                "hours",
                "per_year",
                "draw",
                "horizon",
                VALUE,
                "solver"),
            folder,
            withShipped);
    utilisation =
        new Shelf("utilisation-v1", List.of("key", "jobs", "series"), folder, withShipped);
  }

  /** Where a user's own results go. */
  public static Path usualFolder() {
    return DataFolders.fromEnvironment().cache().resolve("results");
  }

  static String key(Object... parts) {
    return DigestUtils.sha256Hex(Arrays.toString(parts)).substring(0, 16);
  }

  public OptionalDouble find(Task task) {
    return flexibility.get(task.key(), VALUE).stream().mapToDouble(Double::parseDouble).findAny();
  }

  /** Which solver gave a stored result. */
  public Optional<String> solver(Task task) {
    return flexibility.get(task.key(), "solver");
  }

  /** Solves and stores the tasks that are missing; returns how many those were. */
  public int complete(List<Task> tasks, int threads) {
    List<Task> missing = tasks.stream().filter(task -> find(task).isEmpty()).toList();
    if (missing.isEmpty()) {
      return 0;
    }
    // One task from the middle sets the pace; loading its jobs is no part of that.
    Task sample = missing.get(Math.max(0, missing.size() / 2 - 1));
    sample.settings().problem(sample.service(), sample.horizon());
    long began = System.nanoTime();
    solve(sample);
    Duration estimate =
        Duration.ofNanos(System.nanoTime() - began).multipliedBy(missing.size()).dividedBy(threads);
    if (estimate.compareTo(WORTH_A_WARNING) > 0) {
      Progress.warn(
          "%d problems have no stored result and may take %d min. You can interrupt: finished ones are kept."
              .formatted(missing.size(), estimate.toMinutes()));
    }
    Parallel.map(
        "Solving",
        missing.stream().filter(task -> !task.equals(sample)).toList(),
        threads,
        this::solve);
    return missing.size();
  }

  private Task solve(Task task) {
    Flexibility settings = task.settings().seed(task.draw()).threads(1);
    HorizonFlexibility result = settings.maximize(task.service(), task.horizon());
    flexibility.put(
        List.of(
            task.key(),
            shortName(settings.workload()),
            settings.rules().maxDelay(),
            settings.rules().dynamicQuota(),
            task.hours(),
            task.service().frequency(),
            task.draw(),
            task.horizon(),
            String.format(Locale.ROOT, "%.7f", result.normalized()),
            result.solver()));
    return task;
  }

  /** Whether a workload's utilisation is stored. */
  public boolean has(Workload workload) {
    return utilisation.get(keyOf(workload), "series").isPresent();
  }

  /** A workload's utilisation, computed and stored if need be. */
  public double[] utilisation(Workload workload) {
    if (!has(workload)) {
      String series =
          Arrays.stream(workload.utilisation())
              .mapToObj(Words::of)
              .collect(Collectors.joining(" "));
      utilisation.put(List.of(keyOf(workload), shortName(workload), series));
    }
    String series = utilisation.get(keyOf(workload), "series").orElseThrow();
    return BLANK.splitAsStream(series).mapToDouble(Double::parseDouble).toArray();
  }

  /** Writes these tasks' results, and their workloads' utilisation, as a release ships them. */
  public void export(Path folder, List<Task> tasks) {
    flexibility.export(folder, tasks.stream().map(Task::key).distinct().toList());
    utilisation.export(
        folder, tasks.stream().map(task -> keyOf(task.settings().workload())).distinct().toList());
  }

  private static String keyOf(Workload workload) {
    return key(Flexibility.of(workload).key(), workload.horizonCount());
  }

  /** The start of the trace's checksum: unlike a label, it is never a user's text. */
  private static String shortName(Workload workload) {
    return workload.centre().fingerprint().substring(0, 8);
  }
}

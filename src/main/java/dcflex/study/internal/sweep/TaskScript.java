package dcflex.study.internal.sweep;

import dcflex.internal.Jvm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/**
 * The shell script that each task of a job array runs. It sizes Java by the task's allocation,
 * because JDK 17 can miss Slurm's cgroup limits and would then size its heap and threads by the
 * whole node.
 *
 * @param main the class that computes one part, given {@code --part} and {@code --part-folder}
 * @param environment the submitter's; dcflex's own variables are written into the script, so that
 *     they arrive even where sbatch exports none
 */
public record TaskScript(Class<?> main, List<String> arguments, Map<String, String> environment) {
  private static final List<String> PASSED_ON =
      List.of("DCFLEX_CACHE", "DCFLEX_DATA", "DCFLEX_OFFLINE");

  /** The heap may take half of the allocation; the solvers' native code needs the rest. */
  private static final String TEMPLATE =
      """
      #!/bin/sh
      %scpus=${SLURM_CPUS_ON_NODE:-1}
      megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * cpus))}
      [ "$megabytes" -ge 128 ] || megabytes=$((4096 * cpus))
      exec %s -Xms64m "-Xmx$((megabytes / 2))m" "-XX:ActiveProcessorCount=$cpus" %s --part="$SLURM_ARRAY_TASK_ID"
      """;

  /** The script for tasks that write to this folder. */
  String text(Path folder) {
    StringBuilder exports = new StringBuilder();
    for (String name : PASSED_ON) {
      String value = environment.get(name);
      exports.append(value == null ? "" : "export " + name + "=" + quoted(List.of(value)) + "\n");
    }
    List<String> launcher = Jvm.launcher();
    List<String> command = Jvm.command(main);
    // Of two values for one option Java takes the last, so the user's options follow ours.
    List<String> rest =
        new ArrayList<>(
            List.of(StringUtils.split(environment.getOrDefault("DCFLEX_JAVA_OPTS", ""))));
    rest.addAll(command.subList(launcher.size(), command.size()));
    rest.addAll(arguments);
    rest.add("--part-folder=" + folder);
    return TEMPLATE.formatted(exports, quoted(launcher), quoted(rest));
  }

  private static String quoted(List<String> words) {
    return words.stream()
        .map(word -> "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }
}

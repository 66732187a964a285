package dcflex.cli;

import dcflex.internal.Provenance;
import dcflex.model.Schedule;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** What a solving command prints and writes. */
final class OutputOptions {
  @Option(
      names = "--schedule",
      paramLabel = "OUT.csv",
      description =
          "Write each job's speed in each time step to this file, and its provenance beside it.")
  @Nullable Path schedule;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  /** The options that were given, as typed, other than those that say where the answer goes. */
  static Provenance given(CommandSpec command) {
    Provenance given = Provenance.NONE;
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
      String name = option.longestName().substring(2).replace('-', '_');
      if (!List.of("json", "plot", "schedule", "timeline").contains(name)) {
        given =
            given.with(
                name,
                option.typeInfo().isBoolean()
                    ? "true"
                    : String.join(",", option.originalStringValues()));
      }
    }
    return given;
  }

  void save(List<Schedule> schedules, Provenance provenance) {
    if (schedule != null) {
      provenance.writeBeside(schedule, file -> ScheduleFile.write(file, schedules));
    }
  }
}

package dcflex.cli;

import dcflex.internal.Provenance;
import dcflex.model.Schedule;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

  void save(List<Schedule> schedules, Provenance provenance) {
    if (schedule != null) {
      provenance.writeBeside(schedule, file -> ScheduleFile.write(file, schedules));
    }
  }
}

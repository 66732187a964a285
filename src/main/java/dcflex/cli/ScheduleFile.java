package dcflex.cli;

import dcflex.internal.io.AtomicFile;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/** Schedules as CSV: one row for each job and step. */
final class ScheduleFile {
  private static final int FORMAT = 1;

  private ScheduleFile() {}

  static void write(Path file, List<Schedule> schedules) {
    AtomicFile.write(
        file,
        bytes -> {
          Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
          out.write("format,horizon,job,time,resources,baseline_rate,rate,quota,delay_steps\n");
          for (Schedule schedule : schedules) {
            write(out, schedule);
          }
          out.flush();
        });
  }

  private static void write(Writer out, Schedule schedule) throws IOException {
    Horizon horizon = schedule.problem().horizon();
    for (int j = 0; j < horizon.jobs().size(); j++) {
      Job job = horizon.jobs().get(j);
      Run run = schedule.runs().get(j);
      for (int t = run.first(); t < Math.max(run.end(), job.end()); t++) {
        int baseline = t >= job.start() && t < job.end() ? 1 : 0;
        out.write(
            "%s,%s,%s,%s,%s,%s,%s,%s,%s\n"
                .formatted(
                    FORMAT,
                    horizon.index(),
                    j,
                    horizon.time(t),
                    job.size(),
                    baseline,
                    run.rate(t),
                    run.extra(t),
                    schedule.delay(j)));
      }
    }
  }
}

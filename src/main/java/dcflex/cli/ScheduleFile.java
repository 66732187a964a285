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

/**
 * Schedules as CSV: one row for each job and step. In format 1 a job's power above idle, where
 * running as usual is 1, is its rate plus its quota. Caps break that rule, so with a power curve
 * the format is 2, which adds the job's speed and power.
 */
final class ScheduleFile {

  private ScheduleFile() {}

  static void write(Path file, List<Schedule> schedules) {
    boolean capped = schedules.stream().anyMatch(each -> !each.curve().caps().isEmpty());
    AtomicFile.write(
        file,
        bytes -> {
          Writer out = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
          out.write("format,horizon,job,time,resources,baseline_rate,rate,quota,delay_steps");
          out.write(capped ? ",speed,power\n" : "\n");
          for (Schedule schedule : schedules) {
            write(out, schedule, capped);
          }
          out.flush();
        });
  }

  private static void write(Writer out, Schedule schedule, boolean capped) throws IOException {
    Horizon horizon = schedule.problem().horizon();
    for (int j = 0; j < horizon.jobs().size(); j++) {
      Job job = horizon.jobs().get(j);
      Run run = schedule.runs().get(j);
      for (int t = run.first(); t < Math.max(run.end(), job.end()); t++) {
        int baseline = t >= job.start() && t < job.end() ? 1 : 0;
        out.write(
            "%s,%s,%s,%s,%s,%s,%s,%s,%s"
                .formatted(
                    capped ? 2 : 1,
                    horizon.index(),
                    j,
                    horizon.time(t),
                    job.size(),
                    baseline,
                    run.rate(t),
                    run.extra(t),
                    schedule.delay(j)));
        out.write(capped ? "," + schedule.speed(j, t) + "," + schedule.power(j, t) + "\n" : "\n");
      }
    }
  }
}

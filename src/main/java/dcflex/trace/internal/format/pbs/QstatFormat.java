package dcflex.trace.internal.format.pbs;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Field;
import dcflex.trace.internal.format.JsonJobs;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.TraceFormat;
import java.util.Set;
import java.util.regex.Pattern;

/** The history of jobs that PBS Pro and Torque print for {@code qstat -f}, as JSON or as text. */
public final class QstatFormat implements TraceFormat {
  private static final Pattern JSON =
      Pattern.compile("\"pbs_(version|server)\"|\"Jobs\"\\s*:\\s*\\{");
  private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;]*m");
  private static final String JOB = "Job Id:";

  /** The states of a finished job, a finished task of an array, and Torque's completed job. */
  private static final Set<String> FINISHED = Set.of("F", "X", "C");

  /** The states of a job that is running, exiting or suspended. */
  private static final Set<String> RUNNING = Set.of("R", "E", "S", "U");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return JsonJobs.opens(opening)
        ? JSON.matcher(opening).find()
        : opening.lines().limit(20).anyMatch(line -> line.startsWith(JOB));
  }

  @Override
  public boolean takesColumns(Set<Field> named) {
    return Set.of(Field.SIZE).containsAll(named);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    records.noteCountingColumns(
        "start = stime, end = obittime or stime + resources_used.walltime, submit = qtime, size ="
            + " Resource_List (%s)");
    QstatParser parser = new QstatParser(file, records);
    if (JsonJobs.opens(file.opening())) {
      JsonJobs log = new JsonJobs(file);
      log.forEach(
          "job_state",
          "Export with qstat -x -t -f -F json.",
          job -> {
            parser.open(log.key(), log.line());
            flatten("", job, parser.job);
          });
    } else {
      file.forEachLine(parser::addText);
    }
    parser.close();
    if (parser.arrays && !parser.tasks) {
      records.remark("arrays are left out, since their tasks are missing. Export with qstat -t.");
    }
    return true;
  }

  private static void flatten(String prefix, JsonNode attributes, PbsJob job) {
    attributes.forEachEntry(
        (name, value) -> {
          if (value.isObject()) {
            flatten(prefix + name + ".", value, job);
          } else {
            job.put(prefix + name, value.asText(""));
          }
        });
  }

  /** The state of reading one file. */
  private static final class QstatParser {
    private final TextFile file;
    private final Records records;
    private PbsJob job;
    private String id = "";
    private long line;
    private boolean arrays;
    private boolean tasks;

    /** The attribute whose value the next line of text may continue. */
    private String attribute = "";

    QstatParser(TextFile file, Records records) {
      this.file = file;
      this.records = records;
      job = new PbsJob(file, 0, records);
    }

    void addText(String raw, long number) {
      String text = COLOUR.matcher(raw).replaceAll("").replace('\u00a0', ' ');
      int equals = text.indexOf(" = ");
      if (text.startsWith(JOB)) {
        open(text.substring(JOB.length()).strip(), number);
      } else if (text.startsWith("\t") && (equals < 0 || text.indexOf(' ') < equals)) {
        // Long values are folded. Only those that list hosts or chunks are needed.
        if (attribute.startsWith("exec_") || attribute.startsWith("Resource_List")) {
          job.append(attribute, text.strip());
        }
      } else if (equals > 0) {
        attribute = text.substring(0, equals).strip();
        job.put(attribute, text.substring(equals + 3).strip());
      }
    }

    void open(String next, long number) {
      close();
      id = next;
      line = number;
      job = new PbsJob(file, number, records);
    }

    /** Adds the job that is open, if there is one. */
    void close() {
      if (line == 0) {
        return;
      }
      Cell start = job.first("stime", "start_time");
      Cell state = job.first("job_state");
      arrays |= id.contains("[]");
      tasks |= id.contains("[") && !id.contains("[]");
      if (state.isEmpty()) {
        throw state.error("is missing from job " + id + ". Export with qstat -x -t -f.");
      }
      if (id.contains("[]")) {
        records.skip("array_parent", line);
      } else if (start.isNoTime()) {
        records.skip(
            job.elapsed() > 0 ? "unknown_start" : "never_started",
            line,
            job.elapsed() > 0 ? job.elapsed() : 0,
            job.size());
      } else {
        double submit = RunInterval.firstReading(job.first("qtime", "ctime"), records);
        if (FINISHED.contains(state.text())) {
          job.add(id, submit, run(start, submit));
        } else if (RUNNING.contains(state.text())) {
          records.addUnfinished(
              line, job.running(id, submit, RunInterval.firstReading(start, records)), Double.NaN);
        } else {
          records.skip("not_ended", line, job.elapsed(), job.size());
        }
      }
    }

    private RunInterval run(Cell start, double submit) {
      Cell end = job.first("obittime", "comp_time");
      double elapsed = job.elapsed();
      if (end.isNoTime() && !Double.isNaN(elapsed)) {
        double from = RunInterval.firstReading(start, records);
        return new RunInterval(from, from + elapsed);
      }
      if (end.isNoTime()) {
        end = job.first("mtime");
        records.assume("a job with no end and no run time was taken to end at its mtime", line);
      }
      return RunInterval.between(start, end, submit, elapsed, false, records);
    }
  }
}

package dcflex.trace.internal.format.pbs;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Field;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import dcflex.trace.internal.format.TraceFormat;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A PBS or Torque accounting log. A run is an E record, or an R record for one that was requeued.
 */
public final class PbsFormat implements TraceFormat {
  private static final Pattern RECORD =
      Pattern.compile(
          "(?s)\\s*\\d\\d?/\\d\\d?/\\d{4} \\d\\d?:\\d\\d:\\d\\d;([A-Za-z]);([^;]*);(.*)");
  private static final Pattern PAIR = Pattern.compile("([^\\s=]++)=(\"[^\"]*+\"|\\S*+)");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return opening.lines().limit(20).anyMatch(line -> RECORD.matcher(line).matches());
  }

  @Override
  public boolean takesColumns(Set<Field> named) {
    return Set.of(Field.SIZE).containsAll(named);
  }

  @Override
  public boolean read(TextFile file, Records records) {
    records.noteCountingColumns(
        "start, end, submit = qtime, size = Resource_List (%s), of E and R records");
    PbsParser parser = new PbsParser(file, records, new LinkedHashMap<>());
    file.forEachLine(parser::add);
    parser.open.values().forEach(Runnable::run);
    return true;
  }

  /**
   * Reads one file.
   *
   * @param open the jobs that have not ended yet, each with what to do if it never does
   */
  private record PbsParser(TextFile file, Records records, Map<String, Runnable> open) {

    private void add(String text, long line) {
      if (text.isBlank() || text.startsWith("#")) {
        return;
      }
      Matcher record = RECORD.matcher(text);
      if (!record.matches()) {
        throw new Cell(file.name(), line, "the line", text)
            .error("is not an accounting record, which reads date;type;job;details. Remove it.");
      }
      String id = record.group(2);
      switch (record.group(1).toUpperCase(Locale.ROOT)) {
        case "Q" -> open.putIfAbsent(id, () -> records.skip("never_started", line));
        case "S" -> started(line, id, record.group(3));
        case "E", "R" -> run(line, id, record.group(3), record.group(1).equalsIgnoreCase("E"));
        default -> records.skip("other_record", line);
      }
    }

    private PbsJob job(long line, String details) {
      PbsJob job = new PbsJob(file, line, records);
      PAIR.matcher(details)
          .results()
          .forEach(pair -> job.put(pair.group(1), pair.group(2).replace("\"", "")));
      return job;
    }

    /** A job that would have run far past its limit has lost its last record. */
    private void started(long line, String id, String details) {
      open.put(
          id,
          () -> {
            PbsJob job = job(line, details);
            double start = time(job.first("start"));
            if (id.contains("[]") || Double.isNaN(start)) {
              records.skip(id.contains("[]") ? "array_parent" : "not_ended", line);
            } else {
              records.addUnfinished(
                  line,
                  job.running(id, time(job.first("qtime")), start),
                  2 * job.seconds("resource_list.walltime"));
            }
          });
    }

    private void run(long line, String id, String details, boolean last) {
      open.remove(id);
      PbsJob job = job(line, details);
      if (id.contains("[]")) {
        // The record of an array covers its tasks, and each task has a record too.
        records.skip("array_parent", line);
      } else if (!last && job.first("end").isEmpty()) {
        records.skip("other_record", line);
      } else {
        double queued = time(job.first("qtime"));
        job.add(
            id,
            Double.isNaN(queued) ? time(job.first("ctime")) : queued,
            new RunInterval(time(job.first("start")), time(job.first("end"))));
      }
    }

    private static double time(Cell cell) {
      return cell.isEmpty() || cell.number() == 0 ? Double.NaN : cell.number();
    }
  }
}

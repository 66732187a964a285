package dcflex.trace;

import dcflex.internal.table.Cell;
import dcflex.internal.table.CsvTable;
import dcflex.internal.table.TextFile;
import java.time.ZoneId;
import java.util.List;

/** The plain format: {@code start,end,resources}, and {@code submit} if it is known. */
final class PlainCsv {
  private PlainCsv() {}

  static Trace read(TextFile file, ZoneId zone) {
    Trace.Builder jobs = Trace.builder();
    CsvTable.read(file, List.of("start", "end", "resources"), row -> add(jobs, row, zone));
    return jobs.build();
  }

  private static void add(Trace.Builder jobs, CsvTable.Row row, ZoneId zone) {
    Cell start = row.get("start");
    Cell end = row.get("end");
    Cell resources = row.get("resources");
    Cell submit = row.get("submit");
    if (start.isEmpty() || end.isEmpty()) {
      jobs.skip(start.isEmpty() ? "never_started" : "not_ended", start.line());
      return;
    }
    double from = Trace.seconds(start.time(zone));
    double to = Trace.seconds(end.time(zone));
    double size = resources.isEmpty() ? 0 : resources.number();
    if (to < from) {
      throw end.error("is before the start, " + start.text() + ". Correct or remove the row.");
    }
    if (size < 0) {
      throw resources.error("is negative. Give the GPUs, cores or nodes that the job held.");
    }
    jobs.record(
        start.line(),
        submit.isEmpty() ? Double.NaN : Trace.seconds(submit.time(zone)),
        from,
        to,
        size);
  }
}

package dcflex.trace;

import dcflex.internal.table.Cell;
import dcflex.internal.table.TextFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Standard Workload Format, in which -1 means unknown. */
final class Swf {
  private static final Pattern ORIGIN =
      Pattern.compile(";\\s*UnixStartTime\\s*:\\s*(\\S+).*", Pattern.CASE_INSENSITIVE);
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final int FIELDS_USED = 5;

  private final String file;
  private final Trace.Builder jobs = Trace.builder();

  /** Jobs of unknown wait. They count only where no wait is known: field 2 is then the start. */
  private final Trace.Builder unqueued = Trace.builder();

  private boolean anyWait;
  private double origin;

  private Swf(String file) {
    this.file = file;
  }

  static boolean names(TextFile file) {
    return file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.swf(\\.gz)?");
  }

  static Trace read(TextFile file) {
    Swf swf = new Swf(file.name());
    file.read(swf::readLines);
    return (swf.anyWait ? swf.jobs : swf.unqueued).build();
  }

  private void readLines(BufferedReader text) throws IOException {
    long number = 0;
    for (String raw = text.readLine(); raw != null; raw = text.readLine()) {
      number++;
      String line = raw.strip();
      Matcher header = ORIGIN.matcher(line);
      if (header.matches()) {
        origin = number(number, "UnixStartTime", header.group(1));
      } else if (!line.isEmpty() && !line.startsWith(";")) {
        add(number, line);
      }
    }
  }

  private void add(long number, String line) {
    String[] fields = BLANKS.split(line, FIELDS_USED + 1);
    if (fields.length < FIELDS_USED) {
      throw new Cell(file, number, "the line", line, false)
          .error(
              "has too few fields. An SWF line begins: job, submit, wait, run time, processors.");
    }
    double submit = number(number, "submit time", fields[1]);
    double wait = number(number, "wait", fields[2]);
    double run = number(number, "run time", fields[3]);
    double size = number(number, "processors", fields[4]);
    if (submit < 0) {
      jobs.skip("unknown_start", number);
      unqueued.skip("unknown_start", number);
    } else if (wait < 0) {
      jobs.skip("unknown_start", number);
      unqueued.record(number, Double.NaN, origin + submit, origin + submit + run, size);
    } else {
      anyWait = true;
      double start = origin + submit + wait;
      jobs.record(number, origin + submit, start, start + run, size);
    }
  }

  private double number(long line, String field, String text) {
    return new Cell(file, line, field, text, false).number();
  }
}

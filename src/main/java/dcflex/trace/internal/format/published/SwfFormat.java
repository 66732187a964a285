package dcflex.trace.internal.format.published;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Standard Workload Format, in which -1 means unknown. It counts processors, never GPUs. */
public final class SwfFormat implements TraceFormat {
  /** A line of 18 numbers after any comments, or a header comment such as "; Version:". */
  private static final Pattern OPENING =
      Pattern.compile(
          "(?m)\\A(?:\\s*;.*$)*+\\s*(?:-?[\\d.]+[ \\t]+){17}-?[\\d.]+\\s*$|\\A\\s*; *[A-Za-z]+:");

  private static final Pattern ORIGIN =
      Pattern.compile(";\\s*UnixStartTime\\s*:\\s*(\\S+).*", Pattern.CASE_INSENSITIVE);
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** A job whose submit time and wait are both known. */
  private static final Pattern WITH_WAIT =
      Pattern.compile("\\s*+[^;\\s]\\S*+\\s++[^-]\\S*+\\s++[^-]");

  private static final int FIELDS_USED = 5;

  /** The fields by which jobs can be protected, with their places in a line. */
  private static final Map<String, Integer> LABELS =
      new TreeMap<>(Map.of("user", 11, "group", 12, "queue", 14, "partition", 15));

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return file.name().toLowerCase(Locale.ROOT).matches("(?s).*\\.swf(\\.gz)?")
        || OPENING.matcher(opening).lookingAt();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    ReadOptions options = records.options();
    if (options.resource().equals(Optional.of(Resource.GPU))) {
      return false;
    }
    if (!options.protectBy().isEmpty() && !LABELS.containsKey(options.protectBy())) {
      throw options.cannotProtect(file, LABELS.keySet());
    }
    boolean anyWait = knowsAnyWait(file);
    records.noteColumns(
        "start = submit"
            + (anyWait ? " + wait" : "")
            + ", duration = run time, size = allocated processors, id = job number");
    SwfParser parser = new SwfParser(file, records, anyWait);
    file.forEachLine((text, line) -> parser.add(text.strip(), line));
    return true;
  }

  private static boolean knowsAnyWait(TextFile file) {
    boolean[] found = {false};
    file.read(
        text -> found[0] = text.lines().anyMatch(line -> WITH_WAIT.matcher(line).lookingAt()));
    return found[0];
  }

  /** The state of reading one file. */
  private static final class SwfParser {
    private final TextFile file;
    private final Records records;

    /**
     * Whether any job has a known wait. If so, jobs without one are skipped. If not, the submit
     * time is taken for the start.
     */
    private final boolean anyWait;

    private double origin;
    private long line;

    SwfParser(TextFile file, Records records, boolean anyWait) {
      this.file = file;
      this.records = records;
      this.anyWait = anyWait;
    }

    private void add(String text, long number) {
      line = number;
      Matcher header = ORIGIN.matcher(text);
      if (header.matches()) {
        origin = number("UnixStartTime", header.group(1));
      } else if (!text.isEmpty() && !text.startsWith(";")) {
        addJob(text, BLANKS.split(text));
      }
    }

    private void addJob(String text, String[] fields) {
      if (fields.length < FIELDS_USED) {
        throw new Cell(file.name(), line, "the line", text)
            .error(
                "has too few fields. An SWF line begins: job, submit, wait, run time, processors.");
      }
      double submit = number("submit time", fields[1]);
      double wait = number("wait", fields[2]);
      double run = number("run time", fields[3]);
      double processors = number("processors", fields[4]);
      double size = processors < 0 ? Double.NaN : processors;
      if (submit < 0 || (wait < 0 && anyWait)) {
        records.skip("unknown_start", line, run, size);
        return;
      }
      double start = origin + submit + Math.max(0, wait);
      int label = LABELS.getOrDefault(records.options().protectBy(), fields.length);
      records.add(
          line,
          new Records.Run(
              fields[0].startsWith("-") ? "" : fields[0],
              anyWait ? origin + submit : Double.NaN,
              start,
              start + run,
              size,
              label < fields.length && records.options().protects(fields[label])));
    }

    private double number(String field, String text) {
      return new Cell(file.name(), line, field, text).number();
    }
  }
}

package dcflex.trace;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The Standard Workload Format, in which -1 means unknown. */
final class Swf {
  private static final Pattern ORIGIN =
      Pattern.compile(";\\s*UnixStartTime\\s*:\\s*(\\S+).*", Pattern.CASE_INSENSITIVE);
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final int FIELDS_USED = 5;
  private static final Map<String, Integer> LABELS =
      new TreeMap<>(Map.of("user", 11, "group", 12, "queue", 14, "partition", 15));

  private final TextFile file;
  private final Records records;

  /** Jobs of unknown wait count only where no wait is known: field 2 is then the start. */
  private boolean anyWait;

  private double origin;
  private long line;

  private Swf(TextFile file, Records records) {
    this.file = file;
    this.records = records;
  }

  /** Returns false where GPUs were asked for, which the format lacks. */
  static boolean read(TextFile file, Records records) {
    Request request = records.request;
    if (request.resource().equals(Optional.of(Resource.GPU))) {
      return false;
    }
    if (!request.protectBy().isEmpty() && !LABELS.containsKey(request.protectBy())) {
      throw request.cannotProtect(file, LABELS.keySet());
    }
    Swf swf = new Swf(file, records);
    file.read(
        text ->
            swf.anyWait =
                text.lines()
                    .map(String::strip)
                    .filter(line -> !line.startsWith(";"))
                    .map(BLANKS::split)
                    .anyMatch(
                        fields ->
                            fields.length > 2
                                && !fields[1].startsWith("-")
                                && !fields[2].startsWith("-")));
    records.begin(
        file,
        Format.SWF,
        "start = submit"
            + (swf.anyWait ? " + wait" : "")
            + ", duration = run time, size = allocated processors, id = job number");
    file.read(text -> text.lines().map(String::strip).forEach(swf::add));
    return true;
  }

  private void add(String text) {
    line++;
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
    double size = number("processors", fields[4]);
    if (submit < 0 || (wait < 0 && anyWait)) {
      records.skip("unknown_start", line);
      return;
    }
    double start = origin + submit + Math.max(0, wait);
    int label = LABELS.getOrDefault(records.request.protectBy(), fields.length);
    records.add(
        line,
        new Records.Run(
            fields[0].startsWith("-") ? "" : fields[0],
            anyWait ? origin + submit : Double.NaN,
            start,
            start + run,
            size,
            label < fields.length && records.request.protects(fields[label])));
  }

  private double number(String field, String text) {
    return new Cell(file.name(), line, field, text).number();
  }
}

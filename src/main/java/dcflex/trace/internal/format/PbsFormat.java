package dcflex.trace.internal.format;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.Trace;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * A PBS or Torque accounting log. A run is an E record, or an R record for one that was requeued.
 */
final class PbsFormat implements TraceFormat {
  private static final Pattern RECORD =
      Pattern.compile(
          "(?s)\\s*\\d\\d?/\\d\\d?/\\d{4} \\d\\d?:\\d\\d:\\d\\d;([A-Za-z]);([^;]*);(.*)");
  private static final Pattern PAIR = Pattern.compile("([^\\s=]++)=(\"[^\"]*+\"|\\S*+)");
  private static final Pattern SLOTS =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?(?:\\*(\\d{1,9}))?");

  @Override
  public String name() {
    return "pbs";
  }

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return opening.lines().limit(20).anyMatch(line -> RECORD.matcher(line).matches());
  }

  @Override
  public boolean read(TextFile file, Records records) {
    records.noteColumns(
        "start, end, submit = qtime, size = Resource_List ("
            + records.resourceName()
            + "s), of E and R records");
    records.noteCountsResource();
    Log log = new Log(file, records);
    file.read(text -> text.lines().forEach(log::add));
    log.open.values().forEach(job -> records.skip(job.reason(), job.firstLine()));
    return true;
  }

  /** The state of reading one file. */
  private static final class Log {
    private final TextFile file;
    private final Records records;

    /** The jobs that have not ended yet, each with the reason to skip it if it never does. */
    private final Map<String, Trace.Skipped> open = new LinkedHashMap<>();

    /** The key=value pairs of the current record. */
    private final Map<String, String> values = new HashMap<>();

    private long line;

    Log(TextFile file, Records records) {
      this.file = file;
      this.records = records;
    }

    private void add(String text) {
      line++;
      if (text.isBlank() || text.startsWith("#")) {
        return;
      }
      Matcher record = RECORD.matcher(text);
      if (!record.matches()) {
        throw new Cell(file.name(), line, "the line", text)
            .error("is no accounting record, which reads date;type;job;details. Remove it.");
      }
      String id = record.group(2);
      switch (record.group(1).toUpperCase(Locale.ROOT)) {
        case "Q" -> open.putIfAbsent(id, new Trace.Skipped("never_started", 1, line));
        case "S" -> open.put(id, new Trace.Skipped("not_ended", 1, line));
        case "E", "R" -> run(id, record.group(3), record.group(1).equalsIgnoreCase("E"));
        default -> records.skip("other_record", line);
      }
    }

    private void run(String id, String details, boolean last) {
      open.remove(id);
      values.clear();
      PAIR.matcher(details)
          .results()
          .forEach(
              pair ->
                  values.put(
                      pair.group(1).toLowerCase(Locale.ROOT), pair.group(2).replace("\"", "")));
      if (id.contains("[]")) {
        // The record of an array covers its tasks, and each task has a record too.
        records.skip("array_parent", line);
      } else if (!last && !values.containsKey("end")) {
        records.skip("other_record", line);
      } else {
        double submit = Double.isNaN(time("qtime")) ? time("ctime") : time("qtime");
        records.add(
            line,
            new Records.Run(
                id,
                submit,
                time("start"),
                time("end"),
                size(),
                records.options().protects(value(records.options().protectBy()).text())));
      }
    }

    private Cell value(String key) {
      return new Cell(file.name(), line, key, values.getOrDefault(key, ""));
    }

    private double time(String key) {
      return value(key).isEmpty() || value(key).number() == 0 ? Double.NaN : value(key).number();
    }

    /**
     * The job's size. PBS Pro gives totals; Torque gives a request per node and the slots granted.
     */
    private double size() {
      Cell request =
          value(
              values.containsKey("resource_list.nodes")
                  ? "resource_list.nodes"
                  : "resource_list.nodect");
      Cell hosts = value("exec_host");
      Cell cpus = value("resource_list.ncpus");
      return switch (records.resource()) {
        case GPU ->
            values.containsKey("resource_list.ngpus")
                ? value("resource_list.ngpus").number()
                : Math.max(requested(request, "gpus?", 0), slots(value("exec_gpus")));
        case CORE ->
            !cpus.isEmpty()
                    && (!request.text().contains("ppn=")
                        || values.containsKey("resource_list.select"))
                ? cpus.number()
                : hosts.isEmpty() ? requested(request, "ppn", 1) : slots(hosts);
        case NODE ->
            hosts.isEmpty()
                ? requested(request, "", 1)
                : (double)
                    Arrays.stream(hosts.text().split("\\+", -1))
                        .map(host -> StringUtils.substringBefore(host, "/"))
                        .distinct()
                        .count();
      };
    }

    /** Sums a property over the nodes of a request such as {@code 2:ppn=8:gpus=1+node7:ppn=4}. */
    private static double requested(Cell request, String property, int otherwise) {
      double total = 0;
      for (String part : StringUtils.split(request.text(), '+')) {
        String[] words = part.split(":", -1);
        double each =
            Arrays.stream(words)
                .filter(word -> word.matches(property + "=.*"))
                .findFirst()
                .map(word -> request.withText(StringUtils.substringAfter(word, "=")).number())
                .orElse((double) otherwise);
        total += NumberUtils.toDouble(words[0], 1) * each;
      }
      return total;
    }

    /**
     * Counts the slots in a list of hosts such as {@code a/0+a/1}, {@code a/0-3,6} or {@code
     * a/0*13}.
     */
    private static double slots(Cell hosts) {
      return Arrays.stream(StringUtils.split(hosts.text(), '+'))
          .flatMap(host -> SLOTS.matcher(StringUtils.substringAfterLast(host, "/")).results())
          .mapToDouble(
              slot ->
                  NumberUtils.toDouble(slot.group(3), 1)
                      * (NumberUtils.toDouble(slot.group(slot.group(2) == null ? 1 : 2))
                          - NumberUtils.toDouble(slot.group(1))
                          + 1))
          .sum();
    }
  }
}

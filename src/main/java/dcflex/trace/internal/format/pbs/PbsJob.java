package dcflex.trace.internal.format.pbs;

import dcflex.InputException;
import dcflex.Notation.DurationUnit;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.Lengths;
import dcflex.trace.Field;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.RunInterval;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.math.NumberUtils;

/** The attributes of a job in PBS or Torque, from an accounting record or from qstat. */
final class PbsJob {
  private static final Pattern SLOTS =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?(?:\\*(\\d{1,9}))?");

  private static final Pattern OTHER_GPUS = Pattern.compile("gpu(?!_?mem)|accel|cuda|[avh]100");

  private final TextFile file;
  private final long line;
  private final Records records;
  private final Map<String, String> values = new HashMap<>();

  PbsJob(TextFile file, long line, Records records) {
    this.file = file;
    this.line = line;
    this.records = records;
  }

  void put(String attribute, String value) {
    values.put(attribute.toLowerCase(Locale.ROOT), value);
  }

  /** Adds the next line of a value that was folded. */
  void append(String attribute, String more) {
    values.merge(attribute.toLowerCase(Locale.ROOT), more, String::concat);
  }

  /** The first of these attributes, named in lower case, that the job has; else an empty value. */
  Cell first(String... attributes) {
    return value(
        Arrays.stream(attributes).filter(values::containsKey).findFirst().orElse(attributes[0]));
  }

  private Cell value(String attribute) {
    return new Cell(file.name(), line, attribute, values.getOrDefault(attribute, ""));
  }

  /** The seconds for which the job ran by its own account, or NaN. */
  double elapsed() {
    return seconds("resources_used.walltime");
  }

  /** The length of time in an attribute, or NaN. */
  double seconds(String attribute) {
    try {
      return Lengths.seconds(value(attribute), DurationUnit.S, true);
    } catch (InputException e) {
      // Some versions log a negative or garbled time for a job whose node failed.
      return Double.NaN;
    }
  }

  /** Adds a run of this job to the records. */
  void add(String id, double submit, RunInterval run) {
    run.checked(elapsed(), 0, records, line);
    records.add(line, run(id, submit, run.start(), run.end()));
  }

  /** The run of this job so far. Its end is NaN unless the record says for how long it has run. */
  Records.Run running(String id, double submit, double start) {
    return run(id, submit, start, elapsed() > 0 ? start + elapsed() : Double.NaN);
  }

  private Records.Run run(String id, double submit, double start, double end) {
    boolean pinned = records.options().protects(value(records.options().protectBy()).text());
    return new Records.Run(id, submit, start, end, size(), pinned);
  }

  /**
   * The job's size. PBS Pro gives totals; Torque gives a request per node and the slots granted.
   */
  double size() {
    String named = records.options().columns().get(Field.SIZE);
    if (named != null) {
      return value(named).isEmpty() ? 0 : value(named).number();
    }
    Cell request = first("resource_list.nodes", "resource_list.nodect");
    Cell hosts = value("exec_host");
    Cell cpus = value("resource_list.ncpus");
    return switch (records.resource()) {
      case GPU -> gpus(request);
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

  /** Each site names its own resource for GPUs. One with an unusual name is pointed out. */
  private double gpus(Cell request) {
    Cell total =
        first(
            "resource_list.ngpus", "resource_list.gpus", "resource_list.gpu", "resource_list.ngpu");
    if (!total.isEmpty()
        && (total.column().endsWith("ngpus") || NumberUtils.isParsable(total.text()))) {
      return total.number();
    }
    double gpus =
        Math.max(
            requested(value("resource_list.select"), "n?gpus?", 0),
            Math.max(requested(request, "gpus?", 0), slots(value("exec_gpus"))));
    values.forEach(
        (name, value) -> {
          if (gpus == 0
              && name.startsWith("resource_list.")
              && OTHER_GPUS.matcher(name).find()
              && NumberUtils.toDouble(value) > 0) {
            records.remarkOnUnusedGpus(name);
          }
        });
    return gpus;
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
   * Counts the slots in a list of hosts such as {@code a/0+a/1}, {@code a/0-3,6} or {@code a/0*13}.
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

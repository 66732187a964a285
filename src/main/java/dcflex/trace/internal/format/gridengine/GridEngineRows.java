package dcflex.trace.internal.format.gridengine;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.RowSource;
import dcflex.trace.internal.format.JsonJobs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Turns Grid Engine's records into rows: the accounting or reporting file with colons, the
 * accounting in JSON lines, or what {@code qacct -j} prints. Times count seconds, milliseconds or
 * microseconds, depending on the fork, and their size shows which.
 */
record GridEngineRows(TextFile file) implements RowSource {
  static final List<String> COLUMNS =
      List.of(
          "job_number",
          "task_number",
          "qname",
          "group",
          "owner",
          "project",
          "submission_time",
          "start_time",
          "end_time",
          "ru_wallclock",
          "slots",
          "category",
          "pe_taskid",
          "intermediate");

  /** The places of the columns up to the category in a line with colons. */
  private static final int[] PLACES = {5, 35, 0, 2, 3, 31, 8, 9, 10, 13, 34};

  private static final int JOB_NUMBER = 5;
  private static final int PRIORITY = 7;
  private static final int EXIT_STATUS = 12;
  private static final int CATEGORY = 39;

  private static final Pattern COLONS =
      Pattern.compile(
          "(?m)^(?:[^:\\n]*+:){5,9}\\d++:[^:\\n]*+:-?\\d++(?::\\d++){3}(?::[^:\\n]*+){26}");
  private static final Pattern REPORTING = Pattern.compile("\\d{9,16}:[a-z_]+:");
  private static final Pattern REPORTING_JSON =
      Pattern.compile("\\s*\\{\\s*\"time\"\\s*:\\s*\\d{16}\\s*,\\s*\"type\"");
  private static final Pattern QACCT = Pattern.compile("(?m)^={20,}\\s+qname\\s");
  private static final Pattern AMERICAN_DATE = Pattern.compile("^(\\d\\d)/(\\d\\d)/(\\d{4})");
  private static final Map<String, String> QACCT_NAMES =
      Map.of("job_number", "jobnumber", "task_number", "taskid", "submission_time", "qsub_time");

  static boolean detects(String opening) {
    if (JsonJobs.opens(opening)) {
      return REPORTING_JSON.matcher(opening).lookingAt()
          || (opening.contains("\"job_number\"") && opening.contains("\"qname\""));
    }
    return QACCT.matcher(opening).find()
        || opening.lines().limit(20).anyMatch(line -> REPORTING.matcher(line).lookingAt())
        || COLONS.matcher(opening).find();
  }

  @Override
  public void forEach(ObjLongConsumer<List<String>> action) {
    String opening = file.opening();
    if (JsonJobs.opens(opening)) {
      JsonJobs log = new JsonJobs(file);
      log.forEach(
          "",
          "Pass Grid Engine's accounting.jsonl.",
          job -> {
            boolean accounts = job.path("type").asText("acct").equals("acct");
            action.accept(accounts ? row(name -> value(job, name)) : otherRecord(), log.line());
          });
    } else if (QACCT.matcher(opening).find()) {
      readBlocks(action);
    } else {
      file.forEachLine(
          (text, line) -> {
            // The format's manual says to ignore lines of one character.
            if (text.strip().length() > 1 && !text.startsWith("#")) {
              action.accept(withoutZeros(fromColons(text, line)), line);
            }
          });
    }
  }

  private static String value(JsonNode job, String name) {
    return switch (name) {
      case "ru_wallclock" -> job.findPath(name).asText("");
      case "pe_taskid" -> job.path(job.has(name) ? name : "pe_task_id").asText("");
      case "intermediate" -> intermediate(job.has("type"), job.path("exit_status").asText());
      default -> job.path(name).asText("");
    };
  }

  /** Each midnight the reporting file gets a record of every running job, with the status -1. */
  private static String intermediate(boolean reporting, String exitStatus) {
    return reporting && (exitStatus.equals("-1") || exitStatus.equals("4294967295")) ? "yes" : "";
  }

  private static List<String> row(UnaryOperator<String> value) {
    return withoutZeros(new ArrayList<>(COLUMNS.stream().map(value).toList()));
  }

  /** Empties the times that a job never reached, and the run time of one that is not over. */
  private static List<String> withoutZeros(List<String> row) {
    row.subList(COLUMNS.indexOf("submission_time"), COLUMNS.indexOf("ru_wallclock"))
        .replaceAll(time -> time.equals("0") || time.equals("-/-") ? "" : time);
    if (!row.get(COLUMNS.indexOf("intermediate")).isEmpty()) {
      row.set(COLUMNS.indexOf("ru_wallclock"), "");
    }
    return row;
  }

  private List<String> fromColons(String text, long line) {
    List<String> fields = Arrays.asList(StringUtils.splitPreserveAllTokens(text.strip(), ':'));
    boolean reporting = REPORTING.matcher(text).lookingAt();
    if (reporting) {
      if (!fields.get(1).equals("acct")) {
        return otherRecord();
      }
      fields = fields.subList(2, fields.size());
    }
    // Colons in the job's name or its account move the later fields.
    int shift = 0;
    while (CATEGORY + shift < fields.size() && !timesFollow(fields, PRIORITY + shift)) {
      shift++;
    }
    if (CATEGORY + shift >= fields.size()) {
      throw new Cell(file.name(), line, "the line", text)
          .error(
              "is not a whole accounting record, which has 40 or more fields between colons."
                  + " Complete or remove it.");
    }
    List<String> row = new ArrayList<>();
    for (int place : PLACES) {
      boolean stays =
          place < JOB_NUMBER || (place == JOB_NUMBER && StringUtils.isNumeric(fields.get(place)));
      row.add(fields.get(stays ? place : place + shift));
    }
    // The category may hold colons too. It ends before the I/O wait, which has decimals.
    int wait = CATEGORY + shift + 1;
    while (wait < fields.size() && !isDecimal(fields.get(wait))) {
      wait++;
    }
    wait = wait < fields.size() ? wait : CATEGORY + shift + 1;
    row.add(String.join(":", fields.subList(CATEGORY + shift, wait)));
    row.add(wait + 1 < fields.size() ? fields.get(wait + 1) : "");
    row.add(intermediate(reporting, fields.get(EXIT_STATUS + shift)));
    return row;
  }

  /** A row with no job number and no slots. */
  private static List<String> otherRecord() {
    List<String> row = new ArrayList<>(Collections.nCopies(COLUMNS.size(), ""));
    row.set(COLUMNS.indexOf("qname"), "none");
    return row;
  }

  private static boolean timesFollow(List<String> fields, int priority) {
    return StringUtils.containsOnly(fields.get(priority), "-0123456789")
        && fields.subList(priority + 1, priority + 4).stream()
            .allMatch(
                time -> time.equals("0") || (time.length() > 8 && StringUtils.isNumeric(time)))
        && fields.get(priority + 4).length() < 5;
  }

  private static boolean isDecimal(String field) {
    return field.contains(".") && StringUtils.containsOnly(field, "0123456789.");
  }

  /** Reads qacct's blocks, in which a rule is followed by one name and its value a line. */
  private void readBlocks(ObjLongConsumer<List<String>> action) {
    Map<String, String> block = new HashMap<>();
    long[] first = {0};
    Runnable close =
        () -> {
          if (block.containsKey("qname") && !block.containsKey("slots")) {
            throw InputException.at(
                file.name(),
                first[0],
                "the job that begins here is cut off. Complete or remove it.");
          }
          if (block.containsKey("qname")) {
            action.accept(row(name -> fromBlock(block, name)), first[0]);
          }
          block.clear();
        };
    file.forEachLine(
        (text, line) -> {
          String[] pair = StringUtils.split(text, null, 2);
          if (pair.length == 2 && pair[0].equals("qname")) {
            close.run();
            first[0] = line;
          }
          if (pair.length == 2 && block.size() < 1000) {
            block.putIfAbsent(pair[0], pair[1].strip());
          }
        });
    close.run();
  }

  private static String fromBlock(Map<String, String> block, String name) {
    String value =
        block.getOrDefault(QACCT_NAMES.getOrDefault(name, name), block.getOrDefault(name, ""));
    return name.endsWith("_time") ? AMERICAN_DATE.matcher(value).replaceFirst("$3-$1-$2") : value;
  }
}

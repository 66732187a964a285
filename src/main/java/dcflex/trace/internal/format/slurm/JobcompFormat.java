package dcflex.trace.internal.format.slurm;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.CsvTable.Row;
import dcflex.internal.parse.RowSource;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.table.JobTable;
import dcflex.trace.internal.format.table.TableDialect;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Slurm's job completion log (jobcomp/filetxt), and the records of {@code scontrol show job} that
 * some sites keep in its place. Both are lists of Key=value that open with JobId.
 */
public final class JobcompFormat implements TraceFormat, TableDialect {
  private static final Pattern OPENING = Pattern.compile("(?m)^\\s*JobId=\\d+ ");

  /** Each column, with the keys under which it may stand. */
  private static final List<List<String>> KEYS =
      List.of(
          List.of("JobState"),
          List.of("Partition"),
          List.of("QOS"),
          List.of("Account"),
          List.of("Cluster"),
          List.of("SubmitTime"),
          List.of("StartTime"),
          List.of("EndTime"),
          List.of("NodeCnt", "NumNodes"),
          List.of("ProcCnt", "NumCPUs"),
          List.of("RunTime"),
          List.of("AllocTRES", "TRES"),
          List.of("ReqTRES", "Tres"),
          List.of("Gres", "TresPerNode"));

  /** The keys that scontrol puts before the state. */
  private static final List<String> BEFORE_STATE = List.of("QOS", "Account");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return opening.contains("JobState=")
        && opening.lines().limit(20).anyMatch(line -> OPENING.matcher(line).lookingAt());
  }

  @Override
  public boolean read(TextFile file, Records records) {
    List<String> names = new ArrayList<>(List.of("JobId", "User"));
    KEYS.forEach(keys -> names.add(keys.get(0)));
    if (records.resource() == Resource.GPU && file.opening().contains(" Tres=")) {
      records.remark(
          "GPUs were counted from Tres, which is what a job requested. A job with whole nodes may"
              + " have held more; sacct's AllocTRES has the allocation.");
    }
    return JobTable.read(file, names, new JobcompRows(file), records, this);
  }

  /** For a job that is not over, scontrol shows the times that the scheduler expects. */
  @Override
  public Function<Row, Optional<String>> reasonToSkip(
      CsvTable rows, String idColumn, Records records) {
    return row ->
        Optional.of("never_started").filter(reason -> row.get("jobstate").text().equals("WAITING"));
  }

  private record JobcompRows(TextFile file) implements RowSource {
    /** A record runs up to the next line that opens with JobId, since a name may hold breaks. */
    @Override
    public void forEach(ObjLongConsumer<List<String>> action) {
      StringBuilder record = new StringBuilder();
      long[] first = {0};
      file.forEachLine(
          (text, line) -> {
            if (OPENING.matcher(text).lookingAt()) {
              if (first[0] > 0) {
                action.accept(row(record.toString(), first[0]), first[0]);
              }
              record.setLength(0);
              first[0] = line;
            }
            if (record.length() > TextFile.LONGEST_RECORD) {
              throw InputException.at(
                  file.name(),
                  line,
                  "the record is too long, since no JobId= begins the next one. Check "
                      + Setting.FORMAT
                      + ".");
            }
            record.append(' ').append(text.strip());
          });
      action.accept(row(record.toString(), Math.max(1, first[0])), first[0]);
    }

    private List<String> row(String record, long line) {
      // The job's name comes before its state, and may itself look like Key=value.
      int state = record.lastIndexOf(" JobState=");
      int times = record.indexOf(" EndTime=", Math.max(0, state));
      if (state < 0 || times < 0 || record.indexOf(" EndTime=", times + 1) > 0) {
        throw new Cell(file.name(), line, "the record", record.strip())
            .error("needs one JobState, StartTime and EndTime. Complete or remove it.");
      }
      List<String> row = new ArrayList<>();
      row.add(value(record, "JobId", 0));
      row.add(StringUtils.substringBefore(value(record, "UserId", 0), '('));
      for (List<String> keys : KEYS) {
        String value = "";
        for (int i = 0; i < keys.size() && value.isEmpty(); i++) {
          value = value(record, keys.get(i), BEFORE_STATE.contains(keys.get(i)) ? 0 : state);
        }
        row.add(value);
      }
      // In the log PENDING marks a run that was requeued. Only scontrol has a RunTime.
      if (row.get(2).equals("PENDING") && record.contains(" RunTime=")) {
        row.set(2, "WAITING");
      }
      if (row.get(2).equals("RUNNING") || row.get(2).equals("SUSPENDED")) {
        row.set(2 + KEYS.indexOf(List.of("EndTime")), "");
      }
      if (record.indexOf(" ProcCnt=", state) < 0 && record.indexOf(" NumCPUs=", state) < 0) {
        throw new Cell(file.name(), line, "the record", record.strip())
            .error("ends before its ProcCnt. Complete or remove it.");
      }
      return row;
    }

    private static String value(String record, String key, int from) {
      int at = record.indexOf(" " + key + "=", from);
      if (at < 0) {
        return "";
      }
      int start = at + key.length() + 2;
      int end = record.indexOf(' ', start);
      return record.substring(start, end < 0 ? record.length() : end);
    }
  }
}

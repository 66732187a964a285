package dcflex.trace.internal.format.published;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.Header;
import dcflex.trace.Resource;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Alibaba PAI's task table, which has the runs, and its job table, which adds submit times. Neither
 * has a header row, and times are seconds from an undisclosed origin.
 */
public final class PaiFormat implements TraceFormat {
  private static final List<String> JOBS =
      List.of("job_name", "inst_id", "user", "status", "start_time", "end_time");
  private static final List<String> TASKS =
      List.of(
          "job_name",
          "task_name",
          "inst_num",
          "status",
          "start_time",
          "end_time",
          "plan_cpu",
          "plan_mem",
          "plan_gpu",
          "gpu_type");

  /** The rest of PAI's download, which holds no runs of jobs. */
  private static final Pattern OTHER_FILES =
      Pattern.compile("pai_(\\w+\\.header|(instance|sensor|group_tag|machine)_[\\w.]+)$");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return hasPaiName(file) || OTHER_FILES.matcher(file.name()).find();
  }

  @Override
  public List<Path> companions(Path file) {
    return Stream.of("csv", "csv.gz", "tar.gz")
        .filter(ending -> file.toFile().getName().startsWith("pai_task_table."))
        .map(ending -> file.resolveSibling("pai_job_table." + ending))
        .filter(Files::isRegularFile)
        .limit(1)
        .toList();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    if (records.resource() == Resource.NODE) {
      return false;
    }
    if (isJobTable(file) || OTHER_FILES.matcher(file.name()).find()) {
      requireTaskTable(file, records);
      return true;
    }
    String by = records.options().protectBy();
    if (!by.isEmpty() && !TASKS.contains(by)) {
      throw records.options().cannotProtect(file, TASKS);
    }
    String percent = records.resource() == Resource.GPU ? "plan_gpu" : "plan_cpu";
    records.noteCountsResource();
    records.noteColumns(
        "start = start_time, end = end_time, size = inst_num x " + percent + " / 100");
    Map<String, Double> submitted = submitTimes(records);
    table(file, TASKS, records)
        .forEach(
            row -> {
              Cell job = row.get("job_name");
              Records.Run run =
                  new Records.Run(
                      job.text() + "/" + row.get("task_name").text(),
                      submitted.getOrDefault(job.text(), Double.NaN),
                      number(row.get("start_time")),
                      number(row.get("end_time")),
                      row.get(percent).isAbsent()
                          ? 0
                          : number(row.get("inst_num")) * row.get(percent).number() / 100,
                      records.options().protects(row.get(by).text()));
              if (run.start() >= 0
                  && Double.isNaN(run.end())
                  && row.get("status").text().equals("Running")) {
                records.addUnfinished(job.line(), run, Double.NaN);
              } else {
                records.add(job.line(), run);
              }
            });
    return true;
  }

  private static boolean hasPaiName(TextFile file) {
    return file.name().matches("(?s).*pai_(task|job)_table\\.[a-z.]+");
  }

  private static boolean isJobTable(TextFile file) {
    return file.name().matches("(?s).*pai_job_table[^/]*") && !file.name().endsWith(".header");
  }

  private static void requireTaskTable(TextFile jobTable, Records records) {
    boolean allArePai = records.options().format().isPresent();
    if (records.files().stream()
        .noneMatch(
            file ->
                !isJobTable(file)
                    && (allArePai || hasPaiName(file))
                    && !file.name().endsWith(".header"))) {
      throw new InputException(
          jobTable.name() + " is a table of PAI's that has no sizes. Pass pai_task_table with it.");
    }
  }

  /** The submit time of each job, by name, from any job table among the trace's files. */
  private static Map<String, Double> submitTimes(Records records) {
    Map<String, Double> submitted = new HashMap<>();
    for (TextFile file : records.files()) {
      if (isJobTable(file)) {
        table(file, JOBS, records)
            .forEach(
                row -> submitted.put(row.get("job_name").text(), number(row.get("start_time"))));
      }
    }
    return submitted;
  }

  private static CsvTable table(TextFile file, List<String> header, Records records) {
    return new CsvTable(file, Header.given(file, header), records.options().notation());
  }

  private static double number(Cell cell) {
    return cell.isAbsent() ? Double.NaN : cell.number();
  }
}

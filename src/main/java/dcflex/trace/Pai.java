package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.CsvTable;
import dcflex.internal.parse.Header;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Alibaba PAI's tables, which have no header row. Times are seconds from a hidden origin. */
final class Pai {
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

  private Pai() {}

  /** Returns false for nodes, which the tables lack. */
  static boolean read(List<TextFile> files, Records records) {
    if (records.resource == Resource.NODE) {
      return false;
    }
    Map<Boolean, List<TextFile>> byKind =
        files.stream()
            .collect(
                Collectors.partitioningBy(file -> file.name().matches("(?s).*pai_job_table[^/]*")));
    List<TextFile> tasks = byKind.getOrDefault(false, List.of());
    if (tasks.isEmpty()) {
      throw new InputException(
          files.get(0).name()
              + " is PAI's job table, which has no sizes. Pass pai_task_table with it.");
    }
    Map<String, Double> submitted = new HashMap<>();
    for (TextFile jobs : byKind.getOrDefault(true, List.of())) {
      table(jobs, JOBS, records)
          .forEach(row -> submitted.put(row.get("job_name").text(), number(row.get("start_time"))));
    }
    String percent = records.resource == Resource.GPU ? "plan_gpu" : "plan_cpu";
    String by = records.request.protectBy();
    records.countsResource();
    for (TextFile file : tasks) {
      if (!by.isEmpty() && !TASKS.contains(by)) {
        throw records.request.cannotProtect(file, TASKS);
      }
      records.begin(
          file,
          Format.PAI,
          "start = start_time, end = end_time, size = inst_num x " + percent + " / 100");
      table(file, TASKS, records)
          .forEach(
              row -> {
                Cell job = row.get("job_name");
                records.add(
                    job.line(),
                    new Records.Run(
                        job.text() + "/" + row.get("task_name").text(),
                        submitted.getOrDefault(job.text(), Double.NaN),
                        number(row.get("start_time")),
                        number(row.get("end_time")),
                        number(row.get("inst_num")) * number(row.get(percent)) / 100,
                        records.request.protects(row.get(by).text())));
              });
    }
    return true;
  }

  private static CsvTable table(TextFile file, List<String> header, Records records) {
    return new CsvTable(file, Header.given(file, header), records.request.notation());
  }

  private static double number(Cell cell) {
    return cell.isAbsent() ? Double.NaN : cell.number();
  }
}

package dcflex.trace.internal.format.slurm;

import dcflex.InputException;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.RowSource;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import dcflex.trace.internal.format.table.JobTable;
import dcflex.trace.internal.format.table.TableDialect;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A dump of Slurm's accounting database, as mysqldump writes it. The jobs are in each cluster's job
 * table, and the table of TRES says which of their numbered resources are GPUs.
 */
public final class SlurmdbdFormat implements TraceFormat, TableDialect {
  private static final Pattern OPENING =
      Pattern.compile("(?m)^(-- (MySQL|MariaDB) dump|(CREATE TABLE|INSERT INTO) `)");
  private static final List<String> COLUMNS =
      List.of(
          "id_job",
          "partition",
          "account",
          "id_user",
          "id_qos",
          "time_submit",
          "time_start",
          "time_end",
          "time_suspended",
          "tres_alloc",
          "gres_alloc",
          "gres_req",
          "state",
          "cpus_alloc",
          "nodes_alloc");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return OPENING.matcher(opening).find();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    Map<String, String> tres = new HashMap<>();
    new SqlDump(file, "tres_table", List.of("id", "type", "name"))
        .forEach(
            (row, line) -> {
              if (row.get(2).equals("gres")) {
                tres.put(row.get(1), row.get(3));
              } else if (row.get(1).length() > 3) {
                tres.put(row.get(1), "other");
              }
            });
    records.noteTresNames(tres);
    List<String> names = new ArrayList<>(List.of("cluster"));
    names.addAll(COLUMNS.subList(0, COLUMNS.indexOf("cpus_alloc")));
    SqlDump jobs = new SqlDump(file, "job_table", COLUMNS);
    RowSource rows = action -> jobs.forEach((row, line) -> action.accept(tidied(row), line));
    boolean read = JobTable.read(file, names, rows, records, this);
    if (read && !jobs.foundRows()) {
      throw new InputException(
          file.name() + " has no rows of a job table. Dump CLUSTER_job_table and tres_table.");
    }
    return read;
  }

  /**
   * Empties the times that a job never reached, and turns the counts that Slurm kept before version
   * 15.08 into a list of TRES. The row opens with its cluster.
   */
  private static List<String> tidied(List<String> row) {
    String nodes = row.remove(row.size() - 1);
    String cpus = row.remove(row.size() - 1);
    int tres = 1 + COLUMNS.indexOf("tres_alloc");
    if (row.get(tres).isEmpty() && !cpus.isEmpty()) {
      row.set(tres, "1=" + cpus + (nodes.isEmpty() ? "" : ",4=" + nodes));
    }
    row.subList(1 + COLUMNS.indexOf("time_submit"), tres)
        .replaceAll(time -> time.equals("0") ? "" : time);
    return row;
  }
}

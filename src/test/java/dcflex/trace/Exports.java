package dcflex.trace;

import blue.strategic.parquet.ParquetWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.schema.MessageTypeParser;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes one list of jobs in each format, as its scheduler or publisher would. */
public enum Exports {
  PLAIN("jobs.csv"),
  EPOCH_TSV("jobs.tsv"),
  SPREADSHEET("jobs.csv"),
  XLSX("jobs.xlsx"),
  PARQUET("job_table.parquet"),
  SACCT("sacct.txt"),
  SACCT_FIXED("sacct.txt"),
  SACCT_JSON("sacct.json"),
  PBS("20240304"),
  TORQUE("20240304"),
  SWF("log"),
  PHILLY("cluster_job_log"),
  PAI("pai_task_table.csv"),
  HELIOS("cluster_log.csv"),
  ALCF("djc.csv"),
  BATSIM("out_jobs.csv"),
  LSF("lsb.acct"),
  GRID_ENGINE("accounting"),
  GRID_ENGINE_JSON("accounting.jsonl"),
  QACCT("qacct.txt"),
  QSTAT_JSON("qstat.json"),
  QSTAT_TEXT("qstat.txt"),
  JOBCOMP("jobcomp.log"),
  SCONTROL("scontrol.txt"),
  SLURMDBD("dump.sql"),
  MYSQL_FRAMED("jobs.txt"),
  JSON_LINES("jobs.jsonl"),
  CONDOR("history"),
  KUBERNETES("pods.json");

  /** Seconds since 1970; the size counts GPUs, cores and nodes alike. */
  public record Job(int id, long submit, long start, long end, int size) {}

  private static final long ORIGIN = Instant.parse("2024-03-13T00:00:00Z").getEpochSecond();

  private final String file;

  Exports(String file) {
    this.file = file;
  }

  public static List<Job> random(long seed, int count, int days) {
    Random random = new Random(seed);
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            id -> {
              long start = ORIGIN + (id == 1 ? 0 : random.nextInt(days * 86_400));
              return new Job(
                  id,
                  start - random.nextInt(5000),
                  start,
                  start + 1 + random.nextInt(100_000),
                  1 + random.nextInt(8));
            })
        .toList();
  }

  /** Each job's start, end and size, by which traces are compared. */
  static List<List<Long>> runs(List<Job> jobs) {
    return jobs.stream().map(job -> List.of(job.start, job.end, (long) job.size)).toList();
  }

  static List<List<Long>> runs(Trace trace) {
    return IntStream.range(0, trace.size())
        .mapToObj(
            j ->
                Stream.of(trace.start(j), trace.end(j), trace.resources(j))
                    .map(Math::round)
                    .toList())
        .toList();
  }

  public Path write(List<Job> jobs, Path folder) throws IOException {
    Path path = folder.resolve(file);
    switch (this) {
      case XLSX -> workbook(jobs, path);
      case PARQUET -> parquet(jobs, path);
      default -> Files.writeString(path, text(jobs));
    }
    return path;
  }

  private String text(List<Job> jobs) {
    List<String> records = jobs.stream().map(this::record).toList();
    String lines = String.join("\n", records) + "\n";
    return switch (this) {
      case PLAIN -> "start,end,resources\n" + lines;
      case EPOCH_TSV -> "Begin\tRun time (min)\tNodes\n" + lines;
      case SPREADSHEET -> "Our jobs\n\nStart Time;End Time;GPUs\n" + lines;
      case SACCT -> "JobID|JobName|Submit|Start|End|Elapsed|AllocTRES|\n" + lines;
      case SACCT_FIXED ->
          FIXED.formatted("JobID", "User", "Start", "End", "NCPUS")
              + "\n"
              + FIXED.formatted(
                  "-".repeat(8), "-".repeat(6), "-".repeat(19), "-".repeat(19), "-".repeat(6))
              + "\n"
              + lines;
      case SACCT_JSON ->
          "{\"meta\":{\"jobs\":[1]},\"jobs\":[" + String.join(",\n", records) + "],\"errors\":[]}";
      case SWF -> "; Version: 2.2\n; UnixStartTime: " + (ORIGIN - 5000) + "\n" + lines;
      case KUBERNETES ->
          "{\"apiVersion\":\"v1\",\"items\":["
              + String.join(",\n", records)
              + "],\"kind\":\"List\"}";
      case PHILLY -> "[" + String.join(",\n", records) + "]";
      case HELIOS ->
          "job_id,gpu_num,cpu_num,node_num,submit_time,start_time,end_time,duration\n" + lines;
      case ALCF ->
          "COBALT_JOBID,QUEUED_TIMESTAMP,START_DATE_ID,START_TIMESTAMP,END_TIMESTAMP,NODES_REQUESTED,NODES_USED\n"
              + lines;
      case BATSIM ->
          "job_id,submission_time,requested_number_of_resources,starting_time,execution_time,finish_time\n"
              + lines;
      case GRID_ENGINE -> "# Version: 8.6.12\n" + lines;
      case QSTAT_JSON ->
          "{\"pbs_version\":\"20.0\",\"Jobs\":{" + String.join(",\n", records) + "}}";
      case SLURMDBD ->
          """
          -- MySQL dump 10.13
          CREATE TABLE `a_job_table` (
            `job_name` tinytext NOT NULL,
            `id_job` int(10) unsigned NOT NULL,
            `partition` tinytext NOT NULL,
            `time_start` bigint(20) unsigned NOT NULL,
            `time_end` bigint(20) unsigned NOT NULL,
            `tres_alloc` text NOT NULL,
            PRIMARY KEY (`id_job`)
          );
          INSERT INTO `a_job_table` VALUES %s;
          INSERT INTO `tres_table` (`id`, `type`, `name`) VALUES
          (1001,'license','x'),
          (1002,'gres','gpu');
          """
              .formatted(String.join(",", records));
      case MYSQL_FRAMED ->
          "+---+---+\n| id_job | time_start | time_end | tres_alloc |\n+---+---+\n"
              + lines
              + "+---+---+\n";
      default -> lines;
    };
  }

  private static final String FIXED = "%-8s %6s %19s %19s %6s";

  private String record(Job job) {
    long run = job.end - job.start;
    String iso = "uuuu-MM-dd'T'HH:mm:ss";
    String spaced = "uuuu-MM-dd HH:mm:ss";
    String pbs =
        "03/13/2024 00:00:00;E;%d.head;queue=main qtime=%d start=%d end=%d "
            .formatted(job.id, job.submit, job.start, job.end);
    return switch (this) {
      case PLAIN -> times(job, iso + "'Z'", ",") + "," + job.size;
      case EPOCH_TSV -> 1000 * job.start + "\t" + (double) run / 60 + "\t" + job.size;
      case SPREADSHEET -> times(job, "M/d/uuuu h:mm:ss a", ";") + ";" + job.size + ",0";
      case SACCT ->
          Stream.of("7_" + job.id, "7_" + job.id + ".batch")
              .map(
                  id ->
                      "%s|\"a|b|%s|%s|%d-%s|cpu=99,gres/gpu:a100=%6$d,gres/gpu=%6$d,gres/gpumem=8G|"
                          .formatted(
                              id,
                              time(job.submit, iso),
                              times(job, iso, "|"),
                              run / 86_400,
                              time(run, "HH:mm:ss"),
                              job.size))
              .collect(Collectors.joining("\n"));
      case SACCT_FIXED ->
          FIXED.formatted(job.id, "u", time(job.start, iso), time(job.end, iso), job.size)
              + "\n"
              + FIXED.formatted("1234567+", "", time(job.start, iso), time(job.end, iso), job.size);
      case SACCT_JSON ->
          "{\"job_id\":%d,\"time\":{\"submission\":%d,\"start\":%d,\"end\":%d},\"tres\":{\"allocated\":[{\"type\":\"cpu\",\"name\":\"\",\"count\":99},{\"type\":\"gres\",\"name\":\"gpu:v100\",\"count\":%d}]}}"
              .formatted(job.id, job.submit, job.start, job.end, job.size);
      case PBS -> pbs + "account=\"a b\" Resource_List.ncpus=99 Resource_List.ngpus=" + job.size;
      case TORQUE ->
          pbs
              + "exec_host=n1/0-"
              + (job.size - 1)
              + " Resource_List.ncpus=1 Resource_List.nodes=1:ppn="
              + job.size;
      case SWF ->
          "%d %d %d %d %d%s"
              .formatted(
                  job.id,
                  job.submit - ORIGIN + 5000,
                  job.start - job.submit,
                  run,
                  job.size,
                  " -1".repeat(13));
      case PHILLY ->
          "{\"jobid\":\"j%d\",\"submitted_time\":\"%s\",\"attempts\":[{\"start_time\":\"%s\",\"end_time\":\"%s\",\"detail\":[{\"gpus\":[%s]}]},{\"start_time\":null,\"end_time\":\"None\",\"detail\":[]}]}"
              .formatted(
                  job.id,
                  time(job.submit, spaced),
                  time(job.start, spaced),
                  time(job.end, spaced),
                  String.join(",", Collections.nCopies(job.size, "\"gpu\"")));
      case PAI ->
          "j%d,worker,%d.0,Terminated,%d.0,%d.0,600.0,29.3,50.0,T4"
              .formatted(job.id, 2 * job.size, job.start, job.end);
      case HELIOS ->
          "%d,%d,99,1,%s,%s,%d"
              .formatted(job.id, job.size, time(job.submit, spaced), times(job, spaced, ","), run);
      case ALCF ->
          "%d,%s,20240313,%s,99,%d.0000"
              .formatted(
                  job.id, time(job.submit, spaced), times(job, spaced + ".000000", ","), job.size);
      default -> schedulerRecord(job, run, iso);
    };
  }

  private String schedulerRecord(Job job, long run, String iso) {
    String ctime = "EEE MMM ppd HH:mm:ss uuuu";
    String clock = "%02d:%s".formatted(run / 3600, time(run, "mm:ss"));
    return switch (this) {
      case BATSIM ->
          "%d,%d.000000,%d,%d.000000,%d.000000,%d.000000"
              .formatted(job.id, job.submit, job.size, job.start, run, job.end);
      case LSF ->
          "\"JOB_FINISH\" \"10.1\" %d 9 1 2 1 %d 0 0 %d \"u\" \"main\"%s 1 \"asked\" %s \"b\" 64 60.0 \"n\" \"echo \"\"a b\"\"\nls\"%s \"\" \"lab\" 0 1 \"\" \"\" %d"
              .formatted(
                  job.end,
                  job.submit,
                  job.start,
                  " \"\"".repeat(9),
                  job.size == 1 ? "1" : "2 \"" + (job.size - 1) + "*a\"",
                  " -1".repeat(19),
                  job.id);
      case GRID_ENGINE ->
          "main:n1:lab:u:a:b:9:sge:0:%d000:%d000:%d000:0:0:%d.000%s:NONE:dep:smp:%d:%d:1.0:1.0:0.1:-l h_rt=24:00:00:0.000000:NONE:9.0:0:0"
              .formatted(job.submit, job.start, job.end, run, ":0".repeat(17), job.size, job.id);
      case GRID_ENGINE_JSON ->
          "{\"job_number\":%d,\"start_time\":%d000000,\"end_time\":%d000000,\"qname\":\"main\",\"slots\":%d,\"usage\":{\"rusage\":{\"ru_wallclock\":%d}}}"
              .formatted(job.id, job.start, job.end, job.size, run);
      case QACCT ->
          "%s\nqname        main\njobnumber    %d\ntaskid       undefined\nstart_time   %s\nend_time     %s\nslots        %d\nru_wallclock %ds"
              .formatted(
                  "=".repeat(62),
                  job.id,
                  time(job.start, ctime),
                  time(job.end, "MM/dd/uuuu HH:mm:ss.SSS"),
                  job.size,
                  run);
      case QSTAT_JSON ->
          "\"%d.head\":{\"Job_Name\":007,\"comment\":\"a\\ b\",\"job_state\":\"F\",\"queue\":\"main\",\"stime\":\"%s\",\"resources_used\":{\"walltime\":\"%s\"},\"Resource_List\":{\"ncpus\":99,\"select\":\"%d:ngpus=1\"}}"
              .formatted(job.id, time(job.start, ctime), clock, job.size);
      case QSTAT_TEXT ->
          "Job Id: %d.head\n    job_state = C\n    exec_host = n1/0\n\t-%d\n    start_time = %s\n    comp_time = %s\n"
              .formatted(job.id, job.size - 1, time(job.start, ctime), time(job.end, ctime));
      case JOBCOMP ->
          "JobId=%d UserId=u(1) Name=a ProcCnt=99\nb JobState=COMPLETED Partition=main StartTime=%s EndTime=%s NodeCnt=1 ProcCnt=%d WorkDir=/a b "
              .formatted(job.id, time(job.start, iso), time(job.end, iso), job.size);
      case SCONTROL ->
          "JobId=%d JobName=a\n   JobState=COMPLETED\n   RunTime=%s\n   StartTime=%s EndTime=%s\n   NumNodes=1 NumCPUs=99\n   AllocTRES=cpu=99,gres/gpu=%d\n"
              .formatted(job.id, clock, time(job.start, iso), time(job.end, iso), job.size);
      case SLURMDBD ->
          "('it\\'s (a),b',%d,'main',%d,%d,'1=99,1001=77,1002=%d')"
              .formatted(job.id, job.start, job.end, job.size);
      case MYSQL_FRAMED ->
          "| %d | %d | %d | 1=%d,4=1 |".formatted(job.id, job.start, job.end, job.size);
      case JSON_LINES ->
          "{\"jobid\":%d,\"partition\":\"main\",\"@start\":\"%s\",\"@end\":\"%s\",\"elapsed\":%d,\"total_cpus\":%d}"
              .formatted(job.id, time(job.start, iso), time(job.end, iso), run, job.size);
      case CONDOR ->
          "ClusterId = %d\nProcId = 0\nOwner = \"u\"\nJobStartDate = %d\nJobCurrentStartDate = %d\nCompletionDate = %d\nRequestCpus = %d\nRequestGPUs = undefined\n*** ProcId = 0"
              .formatted(job.id, job.submit, job.start, job.end, job.size);
      case KUBERNETES ->
          "{\"kind\":\"Pod\",\"metadata\":{\"name\":\"p%d\",\"namespace\":\"main\"},\"spec\":{\"containers\":[{\"name\":\"log\"},{\"name\":\"a\",\"resources\":{\"limits\":{\"cpu\":\"500m\",\"nvidia.com/gpu\":\"%d\"}}}]},\"status\":{\"containerStatuses\":[{\"name\":\"a\",\"state\":{\"terminated\":{\"startedAt\":\"%sZ\",\"finishedAt\":\"%sZ\"}}},{\"name\":\"log\",\"state\":{\"running\":{\"startedAt\":\"%3$sZ\"}}}]}}"
              .formatted(job.id, job.size, time(job.start, iso), time(job.end, iso));
      default -> throw new AssertionError(this);
    };
  }

  private static String times(Job job, String pattern, String separator) {
    return time(job.start, pattern) + separator + time(job.end, pattern);
  }

  private static String time(long seconds, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(local(seconds));
  }

  private static LocalDateTime local(long seconds) {
    return LocalDateTime.ofInstant(Instant.ofEpochSecond(seconds), ZoneOffset.UTC);
  }

  private static void workbook(List<Job> jobs, Path path) throws IOException {
    try (OutputStream out = Files.newOutputStream(path);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Jobs");
      sheet.value(0, 0, "Started");
      sheet.value(0, 1, "Elapsed");
      sheet.value(0, 2, "Cores");
      for (Job job : jobs) {
        sheet.value(job.id, 0, local(job.start));
        sheet.style(job.id, 0).format("yyyy-mm-dd hh:mm:ss").set();
        sheet.value(job.id, 1, (double) (job.end - job.start) / 86_400);
        sheet.style(job.id, 1).format("[h]:mm:ss").set();
        sheet.value(job.id, 2, job.size);
      }
    }
  }

  private static void parquet(List<Job> jobs, Path path) throws IOException {
    String schema =
        "message jobs { required int64 job_id; optional int64 start_time (TIMESTAMP(NANOS,true));"
            + " optional int64 end_time (TIMESTAMP(MILLIS,false)); optional group"
            + " node_power_consumption (LIST) { repeated group list { optional int32 element; } }"
            + " required int32 num_nodes_req; required int32 num_nodes_alloc; }";
    Files.deleteIfExists(path);
    try (ParquetWriter<Job> out =
        ParquetWriter.writeFile(
            MessageTypeParser.parseMessageType(schema),
            path.toFile(),
            (job, row) -> {
              row.write("job_id", (long) job.id);
              row.write("start_time", job.start * 1_000_000_000);
              row.write("end_time", job.end * 1000);
              row.write("num_nodes_req", 99);
              row.write("num_nodes_alloc", job.size);
            })) {
      for (Job job : jobs) {
        out.write(job);
      }
    }
  }
}

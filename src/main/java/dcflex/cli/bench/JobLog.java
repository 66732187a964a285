package dcflex.cli.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Random;

/** Writes seeded jobs as a scheduler would. Each holds one core, for an hour on average. */
enum JobLog {
  PLAIN("start,end,resources\n", ""),
  SACCT("JobID|JobName|Start|End|ElapsedRaw|AllocTRES|SubmitLine\n", ""),
  JOBCOMP("", ""),
  SLURMDBD(
      "INSERT INTO `a_job_table` (`id_job`,`time_start`,`time_end`,`tres_alloc`) VALUES\n", ";\n"),
  LSF("", ""),
  GRID_ENGINE("", ""),
  QSTAT("{\"pbs_version\":\"23.06\",\"Jobs\":{\n", "}}\n"),
  JSON("", ""),
  SWF("; UnixStartTime: 0\n", ""),
  CONDOR("", ""),
  KUBERNETES("{\"apiVersion\":\"v1\",\"items\":[\n", "]}\n"),
  NESTED_JSON("", ""),
  GRID_ENGINE_REPORTING("", ""),
  STILL_RUNNING("JobID|Start|End|Elapsed|AllocTRES\n", "");

  static final int DAYS = 80;

  /** The plain form and SWF begin in 1970. Schedulers' times are from November 2023 on. */
  private static final long ORIGIN = 1_700_000_000;

  private static final DateTimeFormatter CTIME =
      DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US).withZone(ZoneOffset.UTC);

  private final String opening;
  private final String closing;

  JobLog(String opening, String closing) {
    this.opening = opening;
    this.closing = closing;
  }

  /** The options with which {@code inspect} reads it. */
  String options() {
    return "--resource core"
        + (this == NESTED_JSON
            ? " --column start=run.from --column end=run.to --column size=tasks[].cpus*workers"
            : "");
  }

  void write(int jobs, OutputStream out) throws IOException {
    Random random = new Random(1);
    out.write(opening.getBytes(StandardCharsets.UTF_8));
    for (int job = 1; job <= jobs; job++) {
      long start = random.nextInt(DAYS * 86_400) + (this == PLAIN || this == SWF ? 0 : ORIGIN);
      long end = start + 1 + (long) (3600 * random.nextExponential());
      boolean listed = (this == SLURMDBD || this == QSTAT || this == KUBERNETES) && job < jobs;
      out.write(
          (record(job, start, end) + (listed ? ",\n" : "\n")).getBytes(StandardCharsets.UTF_8));
    }
    out.write(closing.getBytes(StandardCharsets.UTF_8));
  }

  private String record(int id, long start, long end) {
    Instant from = Instant.ofEpochSecond(start);
    Instant to = Instant.ofEpochSecond(end);
    return switch (this) {
      case PLAIN -> from + "," + to + ",1";
      case SACCT ->
          "%s|run|%s|%s|%s|cpu=1,mem=4G,node=1|sbatch%s"
              .formatted(id, from, to, end - start, id % 10 == 0 ? " --wrap=cat a | wc\nls" : "");
      case JOBCOMP ->
          "JobId=%s UserId=u(1) Name=run JobState=COMPLETED Partition=main StartTime=%s EndTime=%s NodeCnt=1 ProcCnt=1 Tres=cpu=1,node=1"
              .formatted(id, from, to);
      case SLURMDBD -> "(%s,%s,%s,'1=1,2=4000,4=1')".formatted(id, start, end);
      case LSF ->
          "\"JOB_FINISH\" \"10.1\" %s %s 1 2 1 %3$s 0 0 %3$s \"u\" \"main\"%4$s 0 1 \"n1\" 64 60.0 \"run\" \"./go\"%5$s"
              .formatted(end, id, start, " \"\"".repeat(9), " -1".repeat(19));
      case GRID_ENGINE ->
          "main:n1:lab:u:run:%s:sge:0:%2$s:%2$s:%3$s:0:0:%4$s%5$s:NONE:lab:NONE:1:0:1.0:1.0:0.1:-q main:0.0:NONE:9.0:0:0"
              .formatted(id, start, end, end - start, ":0".repeat(17));
      case QSTAT ->
          "\"%s.head\":{\"job_state\":\"F\",\"stime\":\"%s\",\"obittime\":\"%s\",\"Resource_List\":{\"ncpus\":1}}"
              .formatted(id, CTIME.format(from), CTIME.format(to));
      case SWF -> id + " " + start + " 0 " + (end - start) + " 1" + " -1".repeat(13);
      case CONDOR ->
          "ClusterId = %s\nProcId = 0\nJobCurrentStartDate = %s\nCompletionDate = %s\nRequestCpus = 1\n"
              .formatted(id, start, end);
      case KUBERNETES ->
          "{\"kind\":\"Pod\",\"metadata\":{\"name\":\"p%s\"},\"spec\":{\"containers\":[{\"name\":\"a\",\"resources\":{\"limits\":{\"cpu\":\"1\"}}}]},\"status\":{\"containerStatuses\":[{\"name\":\"a\",\"state\":{\"terminated\":{\"startedAt\":\"%s\",\"finishedAt\":\"%s\"}}}]}}"
              .formatted(id, from, to);
      case NESTED_JSON ->
          "{\"id\":%s,\"run\":{\"from\":%s,\"to\":%s},\"workers\":1,\"tasks\":[{\"cpus\":1}]}"
              .formatted(id, start, end);
      case GRID_ENGINE_REPORTING -> {
        String part =
            "{\"time\":%2$s000000,\"type\":\"acct\",\"job_number\":%1$s,\"start_time\":%2$s,\"end_time\":%3$s,\"slots\":1,\"exit_status\":%4$s}";
        yield part.formatted(id, start, start + 1, -1) + "\n" + part.formatted(id, start, end, 0);
      }
      case STILL_RUNNING -> "%s|%s|Unknown|%s|cpu=1".formatted(id, from, end - start);
      case JSON ->
          "{\"jobid\":%s,\"@start\":\"%s\",\"@end\":\"%s\",\"total_cpus\":1}"
              .formatted(id, from, to);
    };
  }
}

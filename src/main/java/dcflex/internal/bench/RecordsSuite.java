package dcflex.internal.bench;

import dcflex.internal.io.AtomicFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.apache.commons.io.FileUtils;

/** Reads, groups and solves millions of seeded jobs, which fill 80% of a machine for 80 days. */
final class RecordsSuite implements Suite {
  private static final int DAYS = 80;

  @Override
  public String name() {
    return "records";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(List.of("jobs", "whole command", "against the first", "memory"));
    double first = 0;
    for (int jobs : List.of(1_000_000, 10_000_000)) {
      Path file =
          FileUtils.getTempDirectory().toPath().resolve("dcflex-" + UUID.randomUUID() + ".csv");
      try {
        AtomicFile.write(file, out -> writeJobs(jobs, out));
        String options =
            "--start 1970-01-01 --days %s --capacity %s %s"
                .formatted(DAYS, jobs / (DAYS * 24 * 0.8), ServiceShape.LONG.options());
        ProcessRun flex = ProcessRun.of(settings, "flex", file.toString(), options);
        first = first == 0 ? flex.seconds() : first;
        table.row(
            List.of(
                String.valueOf(jobs),
                Markdown.seconds(flex.seconds()),
                Markdown.times(flex.seconds() / first),
                flex.memory()));
      } finally {
        FileUtils.deleteQuietly(file.toFile());
      }
    }
    return true;
  }

  /** Each job holds one resource, for an hour on average. */
  private static void writeJobs(int jobs, OutputStream out) throws IOException {
    Random random = new Random(1);
    out.write("start,end,resources\n".getBytes(StandardCharsets.UTF_8));
    for (int job = 0; job < jobs; job++) {
      Instant start = Instant.ofEpochSecond(random.nextInt(DAYS * 86_400));
      Instant end = start.plusSeconds(1 + (long) (3600 * random.nextExponential()));
      out.write((start + "," + end + ",1\n").getBytes(StandardCharsets.UTF_8));
    }
  }
}

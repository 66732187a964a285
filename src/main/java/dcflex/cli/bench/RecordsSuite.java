package dcflex.cli.bench;

import dcflex.internal.io.AtomicFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.commons.io.FileUtils;

/**
 * Reads, groups and solves millions of seeded jobs in an SWF file, ids included, which fill 80% of
 * a machine for 80 days. Then reads them in each scheduler's format.
 */
final class RecordsSuite implements Suite {
  @Override
  public String name() {
    return "records";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(List.of("jobs", "whole command", "against the first", "memory"));
    int records = settings.records();
    double first = 0;
    for (int jobs : List.of(records, 10 * records)) {
      String options =
          "--start 1970-01-01 --days %s --capacity %s %s"
              .formatted(JobLog.DAYS, jobs / (JobLog.DAYS * 24 * 0.8), ServiceShape.LONG.options());
      ProcessRun flex = run(settings, "flex", JobLog.SWF, jobs, options);
      first = first == 0 ? flex.seconds() : first;
      table.row(
          List.of(
              String.valueOf(jobs),
              Markdown.seconds(flex.seconds()),
              Markdown.times(flex.seconds() / first),
              flex.memory()));
    }
    table.note("Reading alone, with `inspect`:\n");
    table.header(List.of("format", records + " jobs", "against a quarter of them", "memory"));
    boolean allRead = true;
    for (JobLog log : JobLog.values()) {
      ProcessRun quarter = run(settings, "inspect", log, records / 4, log.options());
      ProcessRun whole = run(settings, "inspect", log, records, log.options());
      allRead &= whole.number("jobs") == records;
      table.row(
          List.of(
              log.name().toLowerCase(Locale.ROOT).replace('_', ' '),
              Markdown.seconds(whole.seconds()),
              Markdown.times(whole.seconds() / quarter.seconds()),
              whole.memory()));
    }
    if (!allRead) {
      table.note("A reader did not find all of the jobs.");
    }
    return allRead;
  }

  private static ProcessRun run(
      BenchSettings settings, String command, JobLog log, int jobs, String options) {
    Path file = FileUtils.getTempDirectory().toPath().resolve("dcflex-" + UUID.randomUUID());
    try {
      AtomicFile.write(file, out -> log.write(jobs, out));
      return ProcessRun.of(settings, command, file.toString(), options);
    } finally {
      FileUtils.deleteQuietly(file.toFile());
    }
  }
}

package dcflex.cli;

import dcflex.workload.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "inspect",
    description = "Show how a job log is read, and which records are skipped.",
    sortOptions = false)
final class InspectCommand implements Runnable {
  @Spec CommandSpec spec;
  @Mixin TraceOptions options;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public void run() {
    Inspection facts =
        options.hasCapacity()
            ? Inspection.of(options.centre(false))
            : Inspection.of(options.file());
    spec.commandLine().getOut().println(json ? facts.json() : facts.toString());
  }
}

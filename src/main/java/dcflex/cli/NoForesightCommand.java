package dcflex.cli;

import dcflex.internal.concurrent.Parallel;
import dcflex.model.Service;
import dcflex.operation.NoForesight;
import dcflex.solver.Flexibility;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "no-foresight",
    description =
        "Write the results of the notebook beyond/no-foresight, computed anew, to one file.",
    sortOptions = false)
final class NoForesightCommand implements Runnable {
  @Parameters(
      arity = "1..*",
      paramLabel = "NAME",
      description = "Names from `dcflex data list`; the word open stands for the whole open panel.")
  List<String> names;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE.csv",
      description = "The file to write the results to. Required.")
  Path out = Path.of("");

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The number of threads (default: one for each processor).")
  int threads = Parallel.processors();

  @Override
  public void run() {
    List<Flexibility> centres =
        names.stream()
            .flatMap(NoForesightCommand::centres)
            .map(centre -> Flexibility.of(centre).threads(threads))
            .toList();
    NoForesight.of(centres, Service.CONGESTION_MANAGEMENT).recompute(out);
  }

  static Stream<DataCentre> centres(String name) {
    return name.equals("open") ? Centres.of(name).all().stream() : Stream.of(Traces.open(name));
  }
}

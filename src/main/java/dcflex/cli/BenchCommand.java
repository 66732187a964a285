package dcflex.cli;

import dcflex.model.Service;
import dcflex.solver.internal.ortools.Backend;
import dcflex.trace.Entry;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description =
        "Time dcflex beside OR-Tools on first horizons, and print Markdown. Exits with 1 if answers"
            + " differ.",
    sortOptions = false,
    showDefaultValues = true)
final class BenchCommand implements Callable<Integer> {
  enum Suite {
    SOLVERS,
    COLD,
    MAP,
    COST,
    GAPS,
    GROWTH,
    RECORDS
  }

  enum Shape {
    /** Short and frequent. */
    SHORT(15, 2920),
    /** Long and rare. */
    LONG(120, 365),
    /** Activated half of the time. */
    DENSE(180, 1460);

    private final int minutes;
    private final int frequency;

    Shape(int minutes, int frequency) {
      this.minutes = minutes;
      this.frequency = frequency;
    }

    Service service() {
      return Service.of(Duration.ofMinutes(minutes), frequency);
    }
  }

  @Spec CommandSpec spec;

  @Option(
      names = "--suite",
      paramLabel = "NAME",
      description = "solvers, cold, map, cost, gaps, growth or records; see docs/performance.md.")
  Suite suite = Suite.SOLVERS;

  @Option(
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description = "Names from `dcflex data list`, or open for that panel.")
  List<String> traces = List.of("philly", "venus", "theta");

  @Option(
      names = "--services",
      split = ",",
      paramLabel = "NAME",
      description = "short (15 min x 2920), long (2 h x 365), dense (3 h x 1460).")
  List<Shape> shapes = List.of(Shape.values());

  @Option(
      names = "--dynamic-quotas",
      split = ",",
      paramLabel = "K",
      description = "Speed-ups; 0 is off.")
  List<Double> quotas = List.of(0.0, 0.5);

  @Option(names = "--peers", split = ",", paramLabel = "NAME", description = "Solvers of OR-Tools.")
  List<Backend> peers = List.of(Backend.values());

  @Option(
      names = "--peer-limit",
      paramLabel = "TIME",
      description = "Stop a peer, or a search for a cost, after this long.",
      defaultValue = "60s")
  Duration limit = Duration.ZERO;

  @Override
  public Integer call() {
    Markdown table = new Markdown(spec.commandLine().getOut());
    List<String> names =
        traces.stream()
            .flatMap(
                name ->
                    name.equals("open")
                        ? Traces.catalogue().stream()
                            .filter(entry -> entry.panel().equals(name))
                            .map(Entry::name)
                        : Stream.of(name))
            .toList();
    SolverRace race = new SolverRace(table, limit);
    ProcessRuns runs = new ProcessRuns(table);
    switch (suite) {
      case SOLVERS ->
          race.solvers(names, shapes.stream().map(Shape::service).toList(), quotas, peers);
      case MAP -> race.heatMap(names);
      case COST -> race.costs(names);
      case COLD -> runs.cold(names);
      case GAPS -> runs.gaps(names, limit);
      case GROWTH -> runs.growth(names);
      case RECORDS -> runs.records();
    }
    return race.allAgree() && runs.allAgree() ? 0 : 1;
  }
}

package dcflex.cli;

import dcflex.InputException;
import dcflex.cli.bench.BenchSettings;
import dcflex.cli.bench.Markdown;
import dcflex.cli.bench.ServiceShape;
import dcflex.cli.bench.Suite;
import dcflex.trace.Entry;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description =
        "Measure dcflex's speed, memory and accuracy, and print a Markdown table. The exit code is"
            + " 1 if dcflex and a solver that it is compared with disagree.",
    sortOptions = false)
final class BenchCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--suite",
      paramLabel = "NAME",
      completionCandidates = SuiteNames.class,
      description =
          "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}); see"
              + " docs/maintaining/performance.md.")
  String suite = Suite.ALL.get(0).name();

  @Option(
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description =
          "Names from `dcflex data list`; the word open stands for the whole open panel (default:"
              + " philly,venus,theta).")
  List<String> traces = List.of("philly", "venus", "theta");

  @Option(
      names = "--services",
      split = ",",
      paramLabel = "NAME",
      description =
          "The calls to solve for: short (15 min, 2920 a year), long (2 h, 365 a year) or dense (3"
              + " h, 1460 a year). Each suite has its own default.")
  List<ServiceShape> services = List.of();

  @Option(
      names = "--dynamic-quotas",
      split = ",",
      paramLabel = "K",
      description = "The values of --dynamic-quota to measure, where 0 is off (default: 0,0.5).")
  List<Double> quotas = List.of(0.0, 0.5);

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "NAME",
      description =
          "The solvers of OR-Tools to compare with: highs, highs_ipm, clp, glop (default: all).")
  List<String> peers = List.of();

  @Option(
      names = "--peer-limit",
      paramLabel = "TIME",
      description =
          "Stop one of those solvers, or a search for a cost, after this long (default: 60s).")
  Duration limit = Duration.ofSeconds(60);

  @Option(
      names = "--records",
      paramLabel = "N",
      description =
          "The jobs or prices in the files that the suites records and prices generate (default:"
              + " ${DEFAULT-VALUE}).")
  int records = 1_000_000;

  @Option(
      names = "--start",
      paramLabel = "ISO",
      description =
          "When the horizon begins in the suites cold, gaps, growth and memory (default: the"
              + " catalogue's).")
  @Nullable String start;

  @Override
  public Integer call() {
    Suite chosen =
        Suite.ALL.stream()
            .filter(each -> each.name().equalsIgnoreCase(suite))
            .findAny()
            .orElseThrow(
                () ->
                    new InputException(
                        "--suite is '%s'. Choose among %s."
                            .formatted(suite, String.join(", ", new SuiteNames()))));
    if (records < 1000 || records > 5_000_000) {
      throw new InputException("--records is %d. Give 1000 to 5000000.".formatted(records));
    }
    List<String> names = traces.stream().flatMap(BenchCommand::expand).toList();
    BenchSettings settings =
        new BenchSettings(
            names, services, quotas, peers, limit, records, Optional.ofNullable(start), Main.class);
    return chosen.run(settings, new Markdown(spec.commandLine().getOut())) ? 0 : 1;
  }

  private static Stream<String> expand(String name) {
    return name.equals("open")
        ? Traces.catalogue().stream().filter(entry -> entry.panel().equals(name)).map(Entry::name)
        : Stream.of(name);
  }

  static final class SuiteNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Suite.ALL.stream().map(Suite::name).iterator();
    }
  }
}

package dcflex.cli;

import dcflex.internal.Parallel;
import dcflex.model.Problem;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.internal.Attempt;
import dcflex.solver.internal.Team;
import dcflex.solver.internal.interior.StructuredSolver;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.Backend;
import dcflex.trace.Traces;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "bench",
    description =
        "Time the default solver beside the literal model on first horizons, one thread each. Exits"
            + " with 1 if answers differ.",
    sortOptions = false,
    showDefaultValues = true)
final class BenchCommand implements Callable<Integer> {
  private static final double AGREEMENT = 1e-6;

  /** Allowed on top of the limit, for building the model and starting the peer's process. */
  private static final Duration START_UP = Duration.ofSeconds(5);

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
      names = "--traces",
      split = ",",
      paramLabel = "NAME",
      description = "Names from `dcflex data list`.")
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
      description = "Stop a peer after this long.",
      defaultValue = "60s")
  Duration limit = Duration.ZERO;

  private boolean allAgree = true;

  @Override
  public Integer call() throws InterruptedException, ExecutionException {
    PrintWriter out = spec.commandLine().getOut();
    StringJoiner header = new StringJoiner(" | ", "| trace | service | quota | dcflex | ", " |");
    peers.forEach(peer -> header.add(peer.name().toLowerCase(Locale.ROOT)));
    out.println(header);
    out.println("| --- ".repeat(4 + peers.size()) + "|");
    for (String trace : traces) {
      Flexibility settings = Flexibility.of(Traces.open(trace));
      for (double quota : quotas) {
        for (Shape shape : shapes) {
          Problem problem = settings.dynamicQuota(quota).problem(shape.service(), 0);
          out.println(
              "| "
                  + trace
                  + " | "
                  + shape.service()
                  + " | "
                  + quota
                  + " | "
                  + race(problem)
                  + " |");
        }
      }
    }
    return allAgree ? 0 : 1;
  }

  private String race(Problem problem) throws InterruptedException, ExecutionException {
    Attempt ours = StructuredSolver.maximize(problem, Team.ALONE);
    allAgree &= ours.holds();
    StringJoiner cells = new StringJoiner(" | ");
    cells.add(ours.holds() ? String.format(Locale.ROOT, "%.2f s", ours.seconds()) : "failed");
    for (Backend peer : peers) {
      FutureTask<Optional<Attempt>> task =
          new FutureTask<>(() -> LiteralModel.maximize(problem, peer));
      Parallel.daemon(task).start();
      try {
        cells.add(
            task.get(limit.plus(START_UP).toMillis(), TimeUnit.MILLISECONDS)
                .map(theirs -> compare(ours, theirs))
                .orElse("failed"));
      } catch (TimeoutException e) {
        task.cancel(true);
        cells.add(
            String.format(
                Locale.ROOT, "over %.0fx", (double) limit.toMillis() / 1000 / ours.seconds()));
      }
    }
    return cells.toString();
  }

  private String compare(Attempt ours, Attempt theirs) {
    boolean agree = Math.abs(ours.schedule().normalized() - theirs.bound()) <= AGREEMENT;
    allAgree &= agree;
    return String.format(
        Locale.ROOT,
        "%.1fx (%.1f s)%s",
        theirs.seconds() / ours.seconds(),
        theirs.seconds(),
        agree ? "" : " DIFFERS");
  }
}

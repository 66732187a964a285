package dcflex.cli;

import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Problem;
import dcflex.model.Service;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Solver;
import dcflex.solver.Target;
import dcflex.solver.internal.Attempt;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.interior.StructuredSolver;
import dcflex.solver.internal.literal.LiteralModel;
import dcflex.solver.internal.ortools.Backend;
import dcflex.study.internal.store.Task;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The benchmarks that run dcflex and its peers in turn from one warm JVM. */
final class SolverRace {
  static final double AGREEMENT = 1e-6;

  /** Allowed on top of the limit, for building the model and starting the peer's process. */
  private static final Duration START_UP = Duration.ofSeconds(5);

  private final Markdown table;
  private final Duration limit;
  private boolean allAgree = true;

  SolverRace(Markdown table, Duration limit) {
    this.table = table;
    this.limit = limit;
  }

  boolean allAgree() {
    return allAgree;
  }

  /** Maximum flexibility, one thread each. */
  void solvers(
      List<String> traces, List<Service> services, List<Double> quotas, List<Backend> peers) {
    table.header(
        Stream.concat(
                Stream.of("trace", "service", "quota", "dcflex"),
                peers.stream().map(peer -> peer.name().toLowerCase(Locale.ROOT)))
            .toList());
    for (String trace : traces) {
      Flexibility settings = Flexibility.of(Traces.open(trace));
      for (double quota : quotas) {
        for (Service service : services) {
          Problem problem = settings.dynamicQuota(quota).problem(service, 0);
          // The first solve is the JIT's.
          StructuredSolver.maximize(problem, Workers.ALONE);
          Attempt ours = StructuredSolver.maximize(problem, Workers.ALONE);
          allAgree &= ours.holds();
          List<String> cells =
              new ArrayList<>(
                  List.of(
                      trace,
                      service.toString(),
                      String.valueOf(quota),
                      ours.holds() ? Markdown.seconds(ours.seconds()) : "failed"));
          peers.forEach(
              peer ->
                  cells.add(against(peer, problem, ours.schedule().normalized(), ours.seconds())));
          table.row(cells);
        }
      }
    }
  }

  /** A whole heat map on every processor, against HiGHS on one of its cells. */
  void heatMap(List<String> traces) {
    table.header(List.of("trace", "dcflex, 36 cells", "highs, one cell"));
    for (String trace : traces) {
      Flexibility settings = Flexibility.of(Traces.open(trace)).threads(1);
      Problem cell = settings.problem(Service.CONGESTION_MANAGEMENT, 0);
      long began = System.nanoTime();
      List<Double> map =
          Parallel.map(
              "Solving",
              Task.grid(),
              Parallel.processors(),
              service -> settings.maximize(service, 0).normalized());
      double seconds = (System.nanoTime() - began) / 1e9;
      double value = map.get(Task.grid().indexOf(Service.CONGESTION_MANAGEMENT));
      table.row(
          List.of(trace, Markdown.seconds(seconds), against(Backend.HIGHS, cell, value, seconds)));
    }
  }

  /** The search in a sixth of the limit, against SCIP on the paper's model in all of it. */
  void costs(List<String> traces) {
    Duration brief = limit.dividedBy(6);
    table.header(
        List.of(
            "trace",
            "share",
            "dcflex in " + Words.of(brief),
            "its bound",
            "SCIP in " + Words.of(limit),
            "its bound",
            "ratio of costs"));
    for (String trace : traces) {
      Flexibility settings = Flexibility.of(Traces.open(trace)).threads(1);
      HorizonFlexibility maximum = settings.maximize(Service.CONGESTION_MANAGEMENT, 0);
      for (double share : List.of(0.5, 1.0)) {
        Cost ours = cost(settings, maximum, share, brief);
        Cost theirs = cost(settings.solver(Solver.HIGHS), maximum, share, limit);
        allAgree &=
            Math.max(ours.lowerBound(), theirs.lowerBound())
                <= Math.min(ours.total(), theirs.total()) * (1 + 1e-4);
        table.row(
            Stream.concat(
                    Stream.of(trace),
                    DoubleStream.of(
                            share,
                            ours.total(),
                            ours.lowerBound(),
                            theirs.total(),
                            theirs.lowerBound(),
                            ours.total() / theirs.total())
                        .mapToObj(Words::of))
                .toList());
      }
    }
  }

  private static Cost cost(
      Flexibility settings, HorizonFlexibility maximum, double share, Duration time) {
    return MinimumCost.of(settings)
        .timeLimit(time)
        .minimize(maximum, Target.share(share))
        .orElseThrow()
        .cost();
  }

  private String against(Backend peer, Problem problem, double value, double seconds) {
    FutureTask<Optional<Attempt>> task =
        new FutureTask<>(() -> LiteralModel.maximize(problem, Offers.APART, peer));
    Parallel.daemon(task).start();
    try {
      Optional<Attempt> theirs = task.get(limit.plus(START_UP).toMillis(), TimeUnit.MILLISECONDS);
      if (theirs.isEmpty()) {
        return "failed";
      }
      boolean agree = Math.abs(value - theirs.get().bound()) <= AGREEMENT;
      allAgree &= agree;
      return Markdown.times(theirs.get().seconds() / seconds) + (agree ? "" : " DIFFERS");
    } catch (TimeoutException e) {
      return "over " + Markdown.times((double) limit.toMillis() / 1000 / seconds);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    } catch (ExecutionException e) {
      throw new IllegalStateException(peer + " failed: " + e.getCause(), e);
    } finally {
      task.cancel(true);
    }
  }
}

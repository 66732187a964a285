package dcflex.cli.bench;

import dcflex.InputException;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.PowerCurve;
import dcflex.model.Problem;
import dcflex.solver.ReferenceSolver;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** A solver of OR-Tools on the literal model, against which dcflex is timed and checked. */
record Peer(ReferenceSolver solver) {
  static final Peer HIGHS = new Peer(ReferenceSolver.HIGHS);

  /** Two maxima agree if they differ by no more than this fraction of capacity. */
  static final double AGREEMENT = 1e-6;

  /** Allowed on top of the limit, for building the model and starting the peer's process. */
  private static final Duration START_UP = Duration.ofSeconds(5);

  /**
   * How a peer did.
   *
   * @param cell its time over dcflex's, as the table shows it
   * @param differs whether it finished with another answer
   */
  record Result(String cell, boolean differs) {}

  /** The peers with these names, or all of them if there is no name. */
  static List<Peer> named(List<String> names) {
    List<Peer> all = Arrays.stream(ReferenceSolver.values()).map(Peer::new).toList();
    return names.isEmpty() ? all : names.stream().map(name -> find(all, name)).toList();
  }

  private static Peer find(List<Peer> all, String name) {
    return all.stream()
        .filter(peer -> peer.name().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "--peers has '%s'. Choose among %s."
                        .formatted(name, all.stream().map(Peer::name).toList())));
  }

  String name() {
    return solver.name().toLowerCase(Locale.ROOT);
  }

  /** Solves a problem whose maximum dcflex found to be {@code value} in {@code seconds}. */
  Result race(Problem problem, PowerCurve curve, double value, double seconds, Duration limit) {
    FutureTask<Optional<ReferenceSolver.Answer>> task =
        new FutureTask<>(() -> solver.maximize(problem, curve));
    Parallel.daemon(task).start();
    try {
      Optional<ReferenceSolver.Answer> theirs =
          task.get(limit.plus(START_UP).toMillis(), TimeUnit.MILLISECONDS);
      if (theirs.isEmpty()) {
        return new Result("failed", false);
      }
      boolean differs = Math.abs(value - theirs.get().normalized()) > AGREEMENT;
      String ratio = Markdown.times(theirs.get().seconds() / seconds);
      return new Result(differs ? ratio + " DIFFERS" : ratio, differs);
    } catch (TimeoutException e) {
      return new Result(
          "over " + Markdown.times((double) limit.toMillis() / 1000 / seconds), false);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Parallel.interrupted();
    } catch (ExecutionException e) {
      throw new IllegalStateException(name() + " failed: " + e.getCause(), e);
    } finally {
      task.cancel(true);
    }
  }
}

package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.solver.internal.Offers;
import dcflex.solver.internal.Workers;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The load that can be given up in every activation, where the paper's maximum is a mean over them.
 *
 * <p>No work may cross a horizon's end, so the jobs that run into it cannot be delayed, and an
 * activation in the last day or two gets almost nothing. On real traces the firm amount is
 * therefore near 0, and says little about the centre. {@code dcflex.operation.Operation} has no
 * horizons, and finds what a centre can promise.
 */
public final class FirmFlexibility {
  private final List<HorizonFlexibility> horizons;

  private FirmFlexibility(List<HorizonFlexibility> horizons) {
    this.horizons = horizons;
  }

  /** Finds it for the activations that these settings draw, in every horizon. */
  public static FirmFlexibility of(Flexibility settings, Service service) {
    return new FirmFlexibility(
        Parallel.map(
            "Solving horizons",
            settings.problems(service),
            settings.threads(),
            problem -> settings.solve(problem, Offers.FIRM, Workers.ALONE)));
  }

  /**
   * A fraction of capacity that is firm in a new random draw of the activation times with at least
   * this probability. A new draw is as likely to take one rank among the n that were solved as any
   * other, so it reaches their k-th lowest with probability 1 - k / (n + 1). This takes the largest
   * k that keeps the promise: for 95%, the lowest of 20 draws or the second lowest of 40.
   *
   * @param draws how many, with the seeds from 1 up; 95% takes 20 at least
   */
  public static double metIn(double share, int draws, Flexibility settings, Service service) {
    if (!(share > 0 && share < 1) || draws * (1 - share) < 1 - 1e-9 || draws > 10_000) {
      throw new InputException(
          "%d draws cannot show that an amount is firm with a probability of %s. The probability must be below 1, and needs from 1 / (1 - probability) to 10000 draws: 0.95 needs 20."
              .formatted(draws, share));
    }
    List<Double> firm =
        Parallel.map(
            "Solving draws",
            IntStream.rangeClosed(1, draws).boxed().toList(),
            settings.threads(),
            draw -> of(settings.seed(draw).threads(1), service).normalized());
    int rank = Math.max(1, Math.min(draws, (int) ((draws + 1) * (1 - share) + 1e-9)));
    return firm.stream().sorted().toList().get(rank - 1);
  }

  /** The least of any activation in the window, as a fraction of capacity. */
  public double normalized() {
    return horizons.stream().mapToDouble(HorizonFlexibility::normalized).min().orElseThrow();
  }

  /** For each horizon, a checked schedule whose weakest activation is as strong as it can be. */
  public List<Schedule> schedules() {
    return horizons.stream().map(HorizonFlexibility::schedule).toList();
  }

  @Override
  public String toString() {
    return Words.of(normalized()) + " of capacity in every activation";
  }
}

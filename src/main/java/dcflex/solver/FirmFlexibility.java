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
 */
public final class FirmFlexibility {
  private final List<Schedule> schedules;

  private FirmFlexibility(List<Schedule> schedules) {
    this.schedules = schedules;
  }

  /** For the activations that these settings draw, in every horizon. */
  public static FirmFlexibility of(Flexibility settings, Service service) {
    return new FirmFlexibility(
        Parallel.map(
            "Solving horizons",
            settings.problems(service),
            settings.threads(),
            problem -> settings.solver().solve(problem, Offers.ALIKE, Workers.ALONE).schedule()));
  }

  /**
   * The largest fraction of capacity that is firm in this share of random draws.
   *
   * @param draws how many, with the seeds from 1 up; 95% takes 20 at least
   */
  public static double metIn(double share, int draws, Flexibility settings, Service service) {
    if (!(share > 0 && share < 1) || draws * (1 - share) < 1 - 1e-9 || draws > 10_000) {
      throw new InputException(
          "%d draws (--draws) cannot show a share of %s. Give a share below 1, and from 1 / (1 - share) to 10000 draws."
              .formatted(draws, share));
    }
    List<Double> firm =
        Parallel.map(
            "Solving draws",
            IntStream.rangeClosed(1, draws).boxed().toList(),
            settings.threads(),
            draw -> of(settings.seed(draw).threads(1), service).normalized());
    return firm.stream().sorted().toList().get(draws - (int) Math.ceil(share * draws - 1e-9));
  }

  /** The least of any activation in the window, as a fraction of capacity. */
  public double normalized() {
    return schedules.stream().mapToDouble(Offers.ALIKE::delivered).min().orElseThrow();
  }

  /** For each horizon, a checked schedule whose weakest activation is as strong as it can be. */
  public List<Schedule> schedules() {
    return schedules;
  }

  @Override
  public String toString() {
    return Words.of(normalized()) + " of capacity in every activation";
  }
}

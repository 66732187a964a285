package dcflex.solver.internal.lagrange;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Schedule;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Turns the relaxation's mean delays into whole ones. It commits the jobs from the largest to the
 * smallest while the sweeps go on, so that smaller jobs make up for the rounding of larger ones.
 * The penalty rises meanwhile, which leaves the load rows nearly met.
 */
public final class Rounding {
  /** The share of the sweeps after which every job is committed. */
  private static final double COMMITTING = 0.6;

  /** The last penalty, as a multiple of the relaxation's. */
  private static final double LAST_PENALTY = 10;

  /** The factor by which {@link #enforce} raises that. */
  private static final double ENFORCEMENT = 30;

  private final Relaxation state;

  /** Works on a copy; the relaxation stays as it is. */
  public Rounding(Relaxation relaxation, long seed) {
    state = new Relaxation(relaxation, seed);
  }

  /**
   * Rounds in this many sweeps, or in fewer if they would not fit before the deadline.
   *
   * @param firstPenalty the first penalty, as a multiple of the relaxation's
   */
  public void run(int sweeps, double firstPenalty, Deadline deadline) {
    List<JobRun> largestFirst =
        state.runs.stream().sorted(Comparator.comparingDouble(run -> -run.job.size)).toList();
    double total = largestFirst.stream().mapToDouble(Rounding::weight).sum();
    double seconds = deadline.secondsLeft() + 1e-9;
    double done = 0;
    double progress = 0;
    for (int sweep = 1, next = 0; progress < 1; sweep++) {
      progress = Math.max((double) sweep / sweeps, 1 - deadline.secondsLeft() / seconds);
      while (next < largestFirst.size() && done <= total * progress / COMMITTING) {
        JobRun run = largestFirst.get(next++);
        state.moves.commit(run, state.prices);
        done += weight(run);
      }
      decideOffers(progress);
      state.stiffen(firstPenalty * Math.pow(LAST_PENALTY / firstPenalty, progress));
      state.sweep();
    }
  }

  /**
   * Goes on with a penalty that rises much further. Near the maximum a job's run then gives up a
   * little of its cost for much less overload, which augmenting paths can remove.
   */
  public void enforce(int sweeps, Deadline deadline) {
    for (int sweep = 1; sweep <= sweeps && !deadline.passed(); sweep++) {
      state.stiffen(LAST_PENALTY * Math.pow(ENFORCEMENT, (double) sweep / sweeps));
      state.sweep();
    }
  }

  /** A job's share of the committing, which gives large jobs more sweeps each than small ones. */
  private static double weight(JobRun run) {
    return Math.pow(run.job.size, 0.25);
  }

  /** Accepts or declines a random part of the activations; all by a quarter of the way. */
  private void decideOffers(double progress) {
    for (OfferRows offer : state.offers) {
      if (offer.answer == OfferRows.Answer.UNDECIDED && state.random.nextDouble() < 4 * progress) {
        offer.apply(state.prices, -1);
        offer.decide(state.prices);
        offer.apply(state.prices, 1);
      }
    }
  }

  /** The jobs' runs, which may exceed some load rows a little. */
  public Schedule schedule() {
    return state.programme.schedule(state.runs.stream().map(JobRun::toRun).toList());
  }

  /** The offer in each activation, in the programme's units. */
  public double[] offers() {
    return Arrays.stream(state.offers).mapToDouble(offer -> offer.offer).toArray();
  }

  /** The indices of the activations that are not declined. */
  public List<Integer> accepted() {
    return IntStream.range(0, state.offers.length)
        .filter(i -> state.offers[i].answer != OfferRows.Answer.DECLINED)
        .boxed()
        .toList();
  }
}

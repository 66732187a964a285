package dcflex.solver.internal.cost;

import dcflex.internal.concurrent.Deadline;
import dcflex.model.Activation;
import dcflex.model.Run;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.presolve.JobWindow;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;

/**
 * Large-neighbourhood search. It frees the jobs around a wasteful delay and around an activation,
 * and lets SCIP reschedule them. The neighbourhood grows while SCIP finishes early, and else
 * shrinks.
 */
final class Neighbourhoods {
  private static final double SECONDS_EACH = 0.4;
  private static final int FIRST_STEPS = 1000;

  private final Incumbent best;
  private final List<JobWindow> all;
  private final Random random;
  private double steps = FIRST_STEPS;

  Neighbourhoods(Incumbent best, List<JobWindow> all, long seed) {
    this.best = best;
    this.all = all;
    random = new Random(seed);
  }

  void improve(Deadline deadline) {
    while (deadline.secondsLeft() > SECONDS_EACH / 8 && !best.settled()) {
      List<JobWindow> freed = choose();
      Deadline turn = deadline.within(SECONDS_EACH);
      Branching.improve(best, freed, freed.size() == all.size(), turn);
      steps *= turn.secondsLeft() > SECONDS_EACH / 2 ? 1.15 : 0.85;
    }
  }

  private List<JobWindow> choose() {
    List<Activation> activations = best.search().only(best.search().promising()).activations();
    Activation call = activations.get(random.nextInt(activations.size()));
    List<Run> runs = best.schedule().runs();
    JobWindow wasteful = wasteful(runs);
    int focus = wasteful.job().end();
    boolean withCall = random.nextBoolean();
    record Ranked(JobWindow window, double rank) {}
    List<Ranked> ranked = new ArrayList<>();
    for (JobWindow window : all) {
      int distance =
          Math.min(
              distance(window, focus),
              withCall ? distance(window, call.start()) : Integer.MAX_VALUE);
      // Near jobs come first, and among them those that are large for their length.
      double rank =
          (1 + distance) * Math.sqrt(window.steps() / window.job().size()) * random.nextDouble();
      ranked.add(new Ranked(window, window.equals(wasteful) ? -1 : rank));
    }
    ranked.sort(Comparator.comparingDouble(Ranked::rank));
    List<JobWindow> freed = new ArrayList<>();
    for (int i = 0, taken = 0; i < ranked.size() && taken < steps; i++) {
      freed.add(ranked.get(i).window());
      taken += ranked.get(i).window().steps();
    }
    return freed;
  }

  /** A job drawn by its delay, mostly by the late time that it pays for and does not use. */
  private JobWindow wasteful(List<Run> runs) {
    JobWindow chosen = all.get(0);
    double total = 0;
    for (JobWindow window : all) {
      Run run = runs.get(window.members()[0]);
      double waste = 1e-9;
      for (int t = window.job().end(); t < run.end(); t++) {
        waste += window.job().size() * (1.1 - run.rate(t));
      }
      total += waste;
      chosen = random.nextDouble() * total < waste ? window : chosen;
    }
    return chosen;
  }

  private static int distance(JobWindow window, int step) {
    return Math.max(0, Math.max(window.job().release() - step, step - window.end()));
  }
}

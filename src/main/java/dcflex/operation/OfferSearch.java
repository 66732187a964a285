package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Parallel;
import dcflex.internal.concurrent.Progress;
import dcflex.model.Activation;
import dcflex.operation.internal.control.Controller;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Tries offers, all on the same draws of the calls. An offer is a whole number of notches. */
final class OfferSearch {
  static final int MOST_DRAWS = 10_000;

  private static final int NOTCHES = 200;
  private static final int BISECTIONS = 8;
  private static final int COARSE = 20;
  private static final int[] FINE = {10, 5, 2, 1};
  private static final int LEAST_DRAWS = 20;
  private static final int LEAST_CALLS = 200;

  /** The misses that the sample is sized to hold at the limit; with fewer the bound is loose. */
  private static final int MISSES = 20;

  /**
   * The share that is signed of what held in every quarter of the window. It was chosen on half of
   * the catalogue's traces, and {@link TrackRecord} tells how it fared on the other half.
   */
  private static final double MARGIN = 0.85;

  private final Operation operation;
  private final List<List<Activation>> draws;
  private final int calls;
  private final double reliability;
  private final double maxLateWork;

  /** The offers that were tried on every draw, by their notches. */
  private final NavigableMap<Integer, Promise> tried = new TreeMap<>();

  /** What is kept of one simulation. */
  private record Draw(Score score, List<MissCause> misses) {
    Draw(Simulation run) {
      this(run.score(), run.misses());
    }
  }

  /**
   * Draws the calls.
   *
   * @param reliability 0 for no such requirement
   */
  OfferSearch(Operation operation, CallTimes times, double reliability) {
    this.operation = operation;
    this.reliability = reliability;
    maxLateWork = operation.settings().maxLateWork();
    int count = operation.settings().draws();
    long seed = operation.settings().seed();
    int each = times.draw(seed).size();
    double wanted = Math.max(LEAST_CALLS, reliability < 1 ? MISSES / (1 - reliability) : 0);
    int suited = (int) Math.min(MOST_DRAWS, Math.max(LEAST_DRAWS, Math.ceil(wanted / each - 1e-9)));
    // The first draw is the one that Operation.simulate takes, and two seeds share no draw.
    draws =
        IntStream.range(0, !times.random() ? 1 : count > 0 ? count : suited)
            .mapToObj(draw -> times.draw(seed + ((long) draw << Integer.SIZE)))
            .toList();
    calls = each * draws.size();
  }

  /**
   * Bisects. A larger offer is harder to keep, in the sample as in truth. So the answer is too
   * large only if the bounds fail at the smallest offer that is too large, and trying several
   * offers costs no confidence.
   */
  Promise largest() {
    requireEnoughCalls();
    Promise kept = nothing();
    int low = 0;
    int high = NOTCHES + 1;
    try (Progress progress = Progress.start("Trying offers", BISECTIONS + 1)) {
      while (high - low > 1) {
        int middle = (low + high) / 2;
        Optional<Promise> trial = ifKept(middle, progress);
        kept = trial.orElse(kept);
        low = trial.isPresent() ? middle : low;
        high = trial.isPresent() ? high : middle;
      }
      return high > NOTCHES ? kept : kept.stoppedBy(at(high, progress));
    }
  }

  /**
   * The offer of the highest value among those that keep to the limits; nothing unless one has a
   * value above 0. It tries every tenth of capacity, and then ever nearer to the best.
   */
  Promise best(ToDoubleFunction<Promise> value) {
    requireEnoughCalls();
    Leader leader = new Leader(value);
    try (Progress progress = Progress.start("Trying offers", NOTCHES / COARSE + 2L * FINE.length)) {
      int notch = COARSE;
      while (notch <= NOTCHES && leader.challenge(notch, progress)) {
        notch += COARSE;
      }
      for (int reach : FINE) {
        int middle = leader.notch;
        leader.challenge(middle - reach, progress);
        leader.challenge(middle + reach, progress);
      }
    }
    return leader.promise;
  }

  /** The best offer so far; of two that are worth the same, the smaller. */
  private final class Leader {
    private final ToDoubleFunction<Promise> value;
    private Promise promise = nothing();
    private double worth;
    private int notch;

    Leader(ToDoubleFunction<Promise> value) {
      this.value = value;
    }

    /** Returns whether the other offer keeps to the limits. */
    boolean challenge(int other, Progress progress) {
      Optional<Promise> trial =
          other < 1 || other > NOTCHES ? Optional.empty() : ifKept(other, progress);
      double rival = trial.stream().mapToDouble(value).findAny().orElse(-1);
      if (rival > worth || (rival == worth && other < notch)) {
        promise = trial.orElseThrow();
        worth = rival;
        notch = other;
      }
      return trial.isPresent();
    }
  }

  /**
   * The amount to sign for the next period: a margin below the largest offer, up to the one that
   * was found, that is sound in every quarter of the window. Empty if the window is too short.
   */
  Optional<Promise> toSign(Promise found, Predicate<Promise> sound) {
    if (operation.centre().length().compareTo(TrackRecord.SHORTEST_WINDOW) < 0) {
      return Optional.empty();
    }
    int high = (int) Math.round(found.offer() * NOTCHES);
    try (Progress progress = Progress.start("Allowing for changes in the jobs", BISECTIONS + 1)) {
      // The offers that were tried already narrow the search at no cost.
      int low = 0;
      for (Map.Entry<Integer, Promise> each :
          tried.headMap(high, true).descendingMap().entrySet()) {
        if (sound.test(each.getValue())) {
          low = each.getKey();
          break;
        }
        high = each.getKey();
      }
      while (high - low > 1) {
        int middle = (low + high) / 2;
        boolean passes = sound.test(at(middle, progress));
        low = passes ? middle : low;
        high = passes ? high : middle;
      }
      int signed = (int) (MARGIN * low + 1e-9);
      return Optional.of(signed == 0 ? nothing() : at(signed, progress));
    }
  }

  /** The scores of an offer on the same draws, if no job is ever slowed. */
  List<Score> doingNothing(double offer) {
    Controller.Outcome nothing = new Controller.Outcome(List.of(), Map.of());
    return draws.stream()
        .map(draw -> new Simulation(operation, operation.terms(draw, offer), nothing).score())
        .toList();
  }

  Operation operation() {
    return operation;
  }

  List<List<Activation>> draws() {
    return draws;
  }

  List<Activation> firstDraw() {
    return draws.get(0);
  }

  double reliability() {
    return reliability;
  }

  private Promise at(int notch, Progress progress) {
    return tried.computeIfAbsent(notch, each -> assess((double) each / NOTCHES, progress));
  }

  Promise assess(double offer) {
    if (offer == 0) {
      return nothing();
    }
    try (Progress progress = Progress.start("Trying the offer", 1)) {
      return assess(offer, progress);
    }
  }

  private Promise assess(double offer, Progress progress) {
    List<Draw> scores =
        Parallel.map(
            progress,
            draws,
            operation.threads(),
            draw -> new Draw(operation.simulate(draw, offer)));
    progress.advance(1);
    return promise(offer, scores);
  }

  /** Gives up on an offer once it would fail even if the remaining draws were perfect. */
  private Optional<Promise> ifKept(int notch, Progress progress) {
    double offer = (double) notch / NOTCHES;
    AtomicInteger missed = new AtomicInteger();
    DoubleAdder late = new DoubleAdder();
    List<Optional<Draw>> scores =
        Parallel.map(
            progress,
            draws,
            operation.threads(),
            draw -> {
              if (missed.get() > (1 - reliability) * calls + 1e-6
                  || late.sum() > maxLateWork * draws.size() + 1e-9) {
                return Optional.empty();
              }
              Draw run = new Draw(operation.simulate(draw, offer));
              missed.addAndGet(run.misses().size());
              late.add(run.score().lateWork());
              return Optional.of(run);
            });
    progress.advance(1);
    if (scores.contains(Optional.<Draw>empty())) {
      return Optional.empty();
    }
    Promise whole = promise(offer, scores.stream().map(Optional::orElseThrow).toList());
    tried.put(notch, whole);
    return Optional.of(whole).filter(Promise::holds);
  }

  private void requireEnoughCalls() {
    double needed = Math.ceil(Math.log(1 - DrawScores.CONFIDENCE) / Math.log(reliability));
    if (draws.size() > 1 && reliability < 1 && calls < needed) {
      throw new InputException(
          "%d calls cannot show a reliability of %s, which takes %s at least. Raise %s, lengthen the window (%s), or lower %s."
              .formatted(
                  calls,
                  reliability,
                  Words.amount(needed),
                  Setting.DRAWS,
                  Setting.DAYS,
                  Setting.RELIABILITY));
    }
  }

  private Promise nothing() {
    return promise(0, List.of());
  }

  private Promise promise(double offer, List<Draw> runs) {
    return new Promise(
        this,
        offer,
        new DrawScores(runs.stream().map(Draw::score).toList()),
        runs.stream().flatMap(run -> run.misses().stream()).toList());
  }
}

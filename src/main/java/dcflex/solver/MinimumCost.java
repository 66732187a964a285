package dcflex.solver;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.Require;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Deadline;
import dcflex.internal.concurrent.Parallel;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.internal.Incumbent;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.Workers;
import dcflex.solver.internal.cost.CostSearch;
import dcflex.solver.internal.literal.EditedModel;
import dcflex.solver.internal.literal.LiteralModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Asks what flexibility costs. Immutable. The search stops at a time limit, so a cost may differ
 * between runs, within its gap; it always comes with a checked schedule and a proven bound.
 */
public final class MinimumCost {
  /** Less flexibility than this share of capacity cannot be told from none. */
  private static final double NONE = 1e-5;

  /** With rules of the user's own, the share of the time for the search without them. */
  private static final double WITHOUT_RULES = 0.15;

  private final Flexibility flexibility;
  private final Tariff tariff;
  private final Duration timeLimit;
  private final double gap;

  private MinimumCost(Flexibility flexibility, Tariff tariff, Duration timeLimit, double gap) {
    this.flexibility = flexibility;
    this.tariff = tariff;
    this.timeLimit = timeLimit;
    this.gap = gap;
  }

  /** A search at the nominal tariff, which stops at 60 s a horizon or a gap of 0.5%. */
  public static MinimumCost of(Flexibility flexibility) {
    return new MinimumCost(flexibility, Tariff.NOMINAL, Duration.ofSeconds(60), 0.005);
  }

  public MinimumCost tariff(Tariff prices) {
    return new MinimumCost(flexibility, prices, timeLimit, gap);
  }

  /**
   * Sets the time for each horizon. Finding the maximum counts toward it, but is never cut short.
   */
  public MinimumCost timeLimit(Duration limit) {
    return new MinimumCost(flexibility, tariff, Deadline.requirePositive(limit), gap);
  }

  /** Sets the gap at which the search stops early. */
  public MinimumCost gap(double share) {
    Require.number(Setting.GAP, share, share >= 0 && share < 1, "a fraction below 1 (0.02 for 2%)");
    return new MinimumCost(flexibility, tariff, timeLimit, share);
  }

  /** The trace and these settings, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return flexibility.provenance().with(tariff).with("time_limit", timeLimit).with("gap", gap);
  }

  /** The least cost of delivering the target in every horizon. */
  public CostResult minimize(Service service, Target target) {
    return minimize(flexibility.maximize(service), target);
  }

  /**
   * The least cost in a horizon whose maximum is known; the whole time limit goes to the search.
   * Empty if it has no flexibility.
   */
  public Optional<HorizonCost> minimize(HorizonFlexibility maximum, Target target) {
    return minimize(maximum, target, List.of());
  }

  /**
   * The least cost in a horizon, starting from earlier results for the same jobs, activations and
   * rules. A result for the same target and tariff is continued: the new cost is no higher and the
   * new bound no lower. Results for other targets or tariffs give the search its first schedules,
   * and whatever bound they imply. Empty if the horizon has no flexibility.
   */
  public Optional<HorizonCost> minimize(
      HorizonFlexibility maximum, Target target, List<HorizonCost> earlier) {
    Workers workers = new Workers(flexibility.threads());
    return start(maximum, target).map(best -> search(best, earlier, workers, timeLimit));
  }

  /**
   * The programme of minimum cost in a horizon whose maximum is known, to change, solve or export.
   * Each solve has the time limit. Empty if the horizon has no flexibility.
   */
  public Optional<PaperModel<HorizonCost>> model(HorizonFlexibility maximum, Target target) {
    Workers workers = new Workers(flexibility.threads());
    return start(maximum, target)
        .map(
            first ->
                model(
                    first,
                    edited -> {
                      Incumbent best =
                          solve(
                              edited, first, Optional.empty(), workers, Deadline.after(timeLimit));
                      return new HorizonCost(best, NamedRule.unrepeatable(), this::provenance);
                    }));
  }

  private <R> PaperModel<R> model(Incumbent first, Function<EditedModel, R> solution) {
    return new PaperModel<>(
        LiteralModel.ofCost(first.search(), first.schedule()), flexibility.ownRules(), solution);
  }

  CostResult minimize(FlexibilityResult maximum, Target target) {
    List<Incumbent> searches =
        maximum.horizons().stream().flatMap(horizon -> start(horizon, target).stream()).toList();
    Workers workers =
        new Workers(Math.max(1, flexibility.threads() / Math.max(1, searches.size())));
    int rounds = (maximum.horizons().size() - 1) / flexibility.threads() + 1;
    Duration left = timeLimit.minus(maximum.solveTime().dividedBy(rounds));
    return new CostResult(
        maximum,
        Parallel.map(
            "Searching horizons",
            searches,
            flexibility.threads(),
            best -> search(best, List.of(), workers, left)));
  }

  private Optional<Incumbent> start(HorizonFlexibility maximum, Target target) {
    requireSameRules(maximum.rules());
    SearchProblem search =
        new SearchProblem(
            maximum.schedule().problem(),
            maximum.schedule().curve(),
            target.normalized(maximum, tariff),
            tariff,
            gap);
    if (maximum.normalized() < NONE) {
      return Optional.empty();
    }
    if (search.target() < NONE) {
      throw new InputException(
          "The target is %s of capacity, too small to solve for. Raise it to %s at least."
              .formatted(Words.of(search.target()), Words.of(NONE)));
    }
    return Optional.of(new Incumbent(search, maximum.schedule()));
  }

  private void requireSameRules(List<NamedRule> ofResult) {
    if (!ofResult.equals(flexibility.ownRules())) {
      throw new InputException(
          "A result that was found with the rules %s cannot start a search with the rules %s. Set your changes with Flexibility.rule and use those settings for both, or change the model from MinimumCost.model."
              .formatted(NamedRule.names(ofResult), flexibility.ruleNames()));
    }
  }

  private HorizonCost search(
      Incumbent best, List<HorizonCost> earlier, Workers workers, Duration left) {
    // The rest is for checking the last schedule and winding down.
    Deadline deadline = Deadline.after(left).share(0.99);
    Schedule maximum = best.schedule();
    List<Schedule> starts = new ArrayList<>();
    for (HorizonCost result : earlier) {
      requireSameRules(result.rules());
      best.adopt(result.incumbent());
      starts.add(result.schedule());
    }
    starts.add(maximum);
    if (!flexibility.ownRules().isEmpty()) {
      searchWithRules(best, workers, deadline);
    } else if (flexibility.solver() == Solver.AUTO) {
      double share = best.search().target() / maximum.normalized();
      CostSearch.improve(best, starts, share, workers, deadline);
    } else {
      LiteralModel.minimizeCost(best, deadline);
    }
    return new HorizonCost(best, flexibility.ownRules(), this::provenance);
  }

  private void searchWithRules(Incumbent best, Workers workers, Deadline deadline) {
    best.adopt(
        model(
                best,
                edited -> {
                  if (!edited.keepsObjective()) {
                    throw new InputException(
                        "The rules %s change the objective, so a search with them would find no least cost. Let a rule only add constraints, or change the model from MinimumCost.model."
                            .formatted(flexibility.ruleNames()));
                  }
                  return solve(edited, best, Optional.of(best.schedule()), workers, deadline);
                })
            .solveOnce());
  }

  private static Incumbent solve(
      EditedModel edited,
      Incumbent first,
      Optional<Schedule> known,
      Workers workers,
      Deadline deadline) {
    Incumbent unedited = new Incumbent(first.search(), first.schedule());
    CostSearch.improve(
        unedited, List.of(first.schedule()), 0, workers, deadline.share(WITHOUT_RULES));
    return edited.minimizeCost(unedited, known, deadline);
  }
}

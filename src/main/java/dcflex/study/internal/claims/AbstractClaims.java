package dcflex.study.internal.claims;

import static dcflex.study.internal.claims.Claim.number;

import dcflex.economics.Market;
import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.statistics.Range;
import dcflex.model.Problem;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Solver;
import dcflex.solver.Target;
import dcflex.trace.Traces;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The four findings of the paper's abstract. It makes the first two "for a range of" services, so
 * each holds if it does for one of the services on which all centres are compared.
 */
public final class AbstractClaims {
  private static final String FIGURE = "Abstract";

  /** The highest percentile of market prices that the paper shows. */
  private static final double PEAK = 99.99;

  /** How many times larger the centre is to which the last claim scales. */
  private static final double GROWTH = 3;

  private AbstractClaims() {}

  /**
   * Judges them.
   *
   * @param panel all centres, at the published median valuation
   * @param costMaps the AI centre's costs at that valuation
   */
  public static List<Claim> of(List<Result> panel, List<Result> costMaps) {
    return Stream.of(
            Claim.restingOn(panel, List.of(moreFlexible(panel), cheaper(panel))),
            Claim.restingOn(costMaps, List.of(profitable(costMaps))),
            List.of(scales()))
        .flatMap(List::stream)
        .toList();
  }

  private static Claim moreFlexible(List<Result> panel) {
    List<String> ours = new ArrayList<>();
    List<Verdict> verdicts = new ArrayList<>();
    for (List<Result> centres : RowSelection.panels(panel)) {
      Claim.Contrast means = RowSelection.contrast(centres, Schema.FLEXIBILITY);
      verdicts.add(Verdict.above(means.difference(), 0));
      ours.add(
          "for " + Phrases.service(centres.get(0).call()) + ", a share of capacity of " + means);
    }
    return new Claim(
            FIGURE,
            "For some grid services, AI-focused data centres can give up more of their power than"
                + " general-purpose ones.",
            "greater flexibility",
            String.join("; ", ours),
            Tally.of(verdicts.stream()).somewhere())
        .orLacks(Phrases.BOTH_KINDS);
  }

  private static Claim cheaper(List<Result> panel) {
    Valuation recomputed = Valuation.recomputed(50);
    List<String> ours = new ArrayList<>();
    List<Verdict> verdicts = new ArrayList<>();
    for (List<Result> centres : RowSelection.panels(panel)) {
      Estimate logRatio = Advantage.logCostRatio(centres);
      Range interval = logRatio.interval();
      double ratio = Math.exp(logRatio.value());
      Result.Pricing used = centres.get(0).cost().pricing();
      double repriced =
          ratio * recomputed.ai() / used.aiFactor() / (recomputed.general() / used.generalFactor());
      verdicts.add(Verdict.atMost(interval, Math.log(0.5)));
      ours.add(
          "for %s, %s times the cost (%s), or %s times at the computing prices that we collected"
              .formatted(
                  Phrases.service(centres.get(0).call()),
                  number(ratio),
                  Double.isFinite(interval.low())
                      ? Claim.span(new Range(Math.exp(interval.low()), Math.exp(interval.high())))
                      : "too few centres for an interval",
                  number(repriced)));
    }
    return new Claim(
            FIGURE,
            "For some grid services, flexibility costs AI-focused data centres at least 50% less"
                + " than general-purpose ones, at the paper's median computing prices.",
            "50% lower cost",
            String.join("; ", ours),
            Tally.of(verdicts.stream()).somewhere())
        .orLacks(Phrases.BOTH_KINDS);
  }

  private static Claim profitable(List<Result> costMaps) {
    Market dearest =
        Stream.of(Market.values())
            .max(Comparator.comparingDouble(market -> market.percentiles().at(PEAK)))
            .orElseThrow();
    double price = dearest.percentiles().at(PEAK);
    Tally cases = CostClaims.cheaperThan(price, costMaps);
    return new Claim(
            FIGURE,
            "When market prices peak, an AI-focused data centre can sell flexibility for more than"
                + " it costs, at the paper's median computing prices.",
            "profitable",
            "it costs from %s USD/kWh, and %s are %s or more; %s"
                .formatted(
                    number(
                        StatUtils.min(RowSelection.values(RowSelection.ai(costMaps), Schema.COST))),
                    Phrases.peakPrices(dearest, PEAK),
                    number(price),
                    cases.words("case")),
            cases.somewhere())
        .orLacks("costs of an AI centre");
  }

  /** Solves a small centre and a larger one at other prices, and scales the one to the other. */
  private static Claim scales() {
    Flexibility settings =
        Flexibility.of(Workload.of(Traces.open("demo-ai")).horizon(Duration.ofDays(3)).groups(20))
            .threads(1);
    Problem small = settings.problem(Service.CONGESTION_MANAGEMENT, 0);
    HorizonFlexibility before = Solver.AUTO.maximize(small);
    HorizonFlexibility after =
        Solver.AUTO.maximize(
            new Problem(grown(small.horizon()), small.activations(), small.rules()));
    Tariff other = new Tariff(0.8, 2.5, 0.7, 0.1);
    Cost scaled = Scaling.cost(cost(settings, before, Tariff.NOMINAL), small.rules(), other);
    Cost solved = cost(settings, after, other);
    Stream<Range> ratios =
        Stream.of(
            Range.exactly(before.normalized() / after.normalized()),
            new Range(scaled.lowerBound(), scaled.total())
                .over(new Range(solved.lowerBound(), solved.total())));
    return new Claim(
        FIGURE,
        "Flexibility and cost carry over to a data centre of another size and other prices by"
            + " arithmetic, with no new optimisation (within 5%).",
        "by algebraic operations",
        ("for three days of synthetic jobs at %s times the size, scaling gives %s of capacity at %s"
                + " USD/kWh, and a new optimisation %s at %s; where jobs may borrow idle resources,"
                + " a scaled cost is only an upper limit")
            .formatted(
                Words.of(GROWTH),
                number(before.normalized()),
                number(scaled.total()),
                number(after.normalized()),
                number(solved.total())),
        Tally.of(ratios.map(ratio -> Verdict.near(ratio, 1, Claim.ALIKE))).everywhere());
  }

  private static Horizon grown(Horizon small) {
    return Horizon.of(
        small.start(),
        small.step(),
        small.steps(),
        GROWTH * small.capacity(),
        small.jobs().stream()
            .map(job -> Job.of(job.start(), job.length(), GROWTH * job.size()))
            .toList());
  }

  private static Cost cost(Flexibility settings, HorizonFlexibility maximum, Tariff tariff) {
    return MinimumCost.of(settings)
        .tariff(tariff)
        .gap(0.02)
        .minimize(maximum, Target.share(0.3))
        .orElseThrow()
        .cost();
  }
}

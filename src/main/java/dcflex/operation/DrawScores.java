package dcflex.operation;

import dcflex.internal.statistics.Estimate;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The scores of one offer in independent draws, each with the same number of calls. One score alone
 * stands for calls at given times, where nothing is random and the bounds are the values.
 */
record DrawScores(List<Score> draws) {
  /** Each bound is one-sided. */
  static final double CONFIDENCE = 0.95;

  private static final double Z =
      new NormalDistribution(null, 0, 1).inverseCumulativeProbability(CONFIDENCE);

  int calls() {
    return draws.stream().mapToInt(draw -> draw.calls().size()).sum();
  }

  double metShare() {
    return (double) draws.stream().mapToInt(Score::callsMet).sum() / calls();
  }

  /**
   * A lower bound on the share of calls met. The calls of one draw share a backlog, so they are not
   * independent. This is Clopper and Pearson's bound for the number of independent calls that would
   * vary as much as the draws do, as Korn and Graubard take it for clustered samples.
   */
  double metShareBound() {
    double share = metShare();
    if (draws.size() < 2 || share == 0) {
      return share;
    }
    double error =
        Estimate.of(
                draws.stream()
                    .mapToDouble(draw -> (double) draw.callsMet() / draw.calls().size())
                    .toArray())
            .standardError();
    double effective = calls();
    if (error > 0) {
      double widened = error * student(draws.size() - 1) / Z;
      effective = Math.min(effective, share * (1 - share) / (widened * widened));
    }
    return new BetaDistribution(null, share * effective, (1 - share) * effective + 1)
        .inverseCumulativeProbability(1 - CONFIDENCE);
  }

  double lateWork() {
    return mean(Score::lateWork);
  }

  /**
   * An upper bound on the mean share of late work. That share is near 0 in most draws and large in
   * a few, which a small sample often lacks. So this is Student's bound as if there had been one
   * more draw, with twice the worst share that was seen, or with the limit if that is more.
   */
  double lateWorkBound(double limit) {
    if (draws.size() < 2) {
      return lateWork();
    }
    double worst = draws.stream().mapToDouble(Score::lateWork).max().orElseThrow();
    double unseen = Math.min(1, Math.max(2 * worst, limit));
    Estimate late =
        Estimate.of(
            DoubleStream.concat(
                    draws.stream().mapToDouble(Score::lateWork), DoubleStream.of(unseen))
                .toArray());
    return Math.min(unseen, late.value() + student(draws.size()) * late.standardError());
  }

  private static double student(int degrees) {
    return new TDistribution(null, degrees).inverseCumulativeProbability(CONFIDENCE);
  }

  /** The share of a quarter's calls that were met; 1 if it had none. */
  double metShareIn(int quarter) {
    return eachCall()
        .filter(call -> call.quarter() == quarter)
        .mapToInt(call -> call.met() ? 1 : 0)
        .average()
        .orElse(1);
  }

  double lateWorkIn(int quarter) {
    return mean(draw -> draw.lateWorkByQuarter().get(quarter));
  }

  double overReboundCapShare() {
    return (double) eachCall().filter(call -> call.overCap() > 0).count() / calls();
  }

  double lateJobs() {
    return mean(draw -> draw.breaches().lateJobs());
  }

  /** In steps. */
  int longestOverrun() {
    return draws.stream().mapToInt(Score::longestOverrun).max().orElse(0);
  }

  private Stream<Score.Call> eachCall() {
    return draws.stream().flatMap(draw -> draw.calls().stream());
  }

  private double mean(ToDoubleFunction<Score> part) {
    return draws.stream().mapToDouble(part).average().orElse(0);
  }

  /** In resources. */
  double meanSustained() {
    return mean(Score::meanSustained);
  }

  /** The resource-steps of delay for each that was given up throughout a call; NaN for none. */
  double delayPerDelivery(ToDoubleFunction<Score> delay, int callLength) {
    double delivered = meanSustained() * calls() * callLength;
    return delivered > 0 ? sum(delay) / delivered : Double.NaN;
  }

  double energySavedShare() {
    double givenUp = sum(Score::energyGivenUp);
    return givenUp > 0 ? sum(Score::energySaved) / givenUp : 0;
  }

  private double sum(ToDoubleFunction<Score> part) {
    return draws.stream().mapToDouble(part).sum();
  }
}

package dcflex.operation;

import dcflex.internal.statistics.Estimate;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.function.ToDoubleFunction;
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
      double widened = error * student() / Z;
      effective = Math.min(effective, share * (1 - share) / (widened * widened));
    }
    return new BetaDistribution(null, share * effective, (1 - share) * effective + 1)
        .inverseCumulativeProbability(1 - CONFIDENCE);
  }

  double lateWork() {
    return late().value();
  }

  /** Student's upper bound on the mean share of late work. */
  double lateWorkBound() {
    return draws.size() < 2
        ? lateWork()
        : Math.min(1, lateWork() + student() * late().standardError());
  }

  private Estimate late() {
    return Estimate.of(draws.stream().mapToDouble(Score::lateWork).toArray());
  }

  private double student() {
    return new TDistribution(null, draws.size() - 1).inverseCumulativeProbability(CONFIDENCE);
  }

  /** In resources. */
  double meanSustained() {
    return draws.stream().mapToDouble(Score::meanSustained).average().orElse(0);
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

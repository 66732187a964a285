package dcflex.operation;

import dcflex.internal.Clock;
import dcflex.internal.statistics.Quantiles;
import dcflex.operation.internal.score.Score;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;

/** What a contract pays and charges for the simulated calls of one offer, in USD a year. */
final class YearlyBills {
  private static final int YEARS = 2000;

  /**
   * Jobs can change more after a window than they did within it. This share of the most that the
   * calls can pay and charge is added to the quarters' standard deviation. Without it, a window in
   * which no call was missed would rule out any change.
   */
  private static final double UNSEEN_CHANGE = 0.02;

  private final Contract contract;
  private final Operation operation;
  private final double standingPay;

  /** The kWh of a call that is met in full. */
  private final double offeredKwh;

  /** The calls of each draw. */
  private final List<List<Bill>> draws;

  /** The USD of one call. It bears an equal share of its draw's delay. */
  record Bill(int quarter, double pay, double penalty, double delayCost) {
    double net() {
      return pay - penalty - delayCost;
    }
  }

  /** The net pay of simulated years, and the share of them that had a penalty. */
  record Spread(double low, double high, double penalised) {}

  YearlyBills(Contract contract, Promise promise, List<Score> scores) {
    this.contract = contract;
    operation = promise.operation();
    standingPay = promise.kilowatts() * contract.prices().perKwYear();
    offeredKwh = promise.kilowatts() * Clock.hours(contract.duration());
    draws = scores.stream().map(this::bills).toList();
  }

  private List<Bill> bills(Score draw) {
    double kwh = operation.power().kilowatts(Clock.hours(operation.step()));
    // Caps delay many jobs by a little each, which whole steps would overcharge several times.
    double delay = operation.power().curve().caps().isEmpty() ? draw.delay() : draw.exactDelay();
    double delayCost =
        delay * kwh * operation.settings().tariff().delayPrice() / draw.calls().size();
    return draw.calls().stream()
        .map(
            call ->
                new Bill(
                    call.quarter(),
                    call.energy() * kwh * contract.prices().perKwh(),
                    (call.shortfall() + call.overCap()) * kwh * contract.prices().penaltyPerKwh(),
                    delayCost))
        .toList();
  }

  /** The pay for the kW offered. */
  double standingPay() {
    return standingPay;
  }

  /** The mean of one part over the calls, times the calls of a year. */
  double yearly(ToDoubleFunction<Bill> part) {
    return contract.callsAYear() * all().mapToDouble(part).average().orElse(0);
  }

  double net() {
    return standingPay + yearly(Bill::net);
  }

  /** The net pay of a year of calls like those of each quarter of the window that had any. */
  double[] netByQuarter() {
    return IntStream.range(0, Score.QUARTERS)
        .mapToObj(
            q ->
                all()
                    .filter(bill -> bill.quarter() == q)
                    .mapToDouble(Bill::net)
                    .summaryStatistics())
        .filter(calls -> calls.getCount() > 0)
        .mapToDouble(calls -> standingPay + contract.callsAYear() * calls.getAverage())
        .toArray();
  }

  private Stream<Bill> all() {
    return draws.stream().flatMap(List::stream);
  }

  /**
   * A year takes whole draws, whose calls belong together, and then a part of one. A change in the
   * jobs lasts, and so does not average out over the calls: it moves the whole year, by Student's
   * distribution on the spread between the quarters.
   */
  Spread spread(boolean jobsChange) {
    if (draws.isEmpty()) {
      return new Spread(0, 0, 0);
    }
    double mostPay = contract.callsAYear() * offeredKwh * contract.prices().perKwh();
    double mostPenalty = contract.callsAYear() * offeredKwh * contract.prices().penaltyPerKwh();
    double atStake = mostPay + mostPenalty;
    double[] quarters = netByQuarter();
    double change =
        jobsChange
            ? Math.hypot(Math.sqrt(StatUtils.variance(quarters)), UNSEEN_CHANGE * atStake)
            : 0;
    TDistribution student = new TDistribution(new Well19937c(1), Math.max(1, quarters.length - 1));
    SplittableRandom random = new SplittableRandom(1);
    double[] net = new double[YEARS];
    int penalised = 0;
    for (int year = 0; year < YEARS; year++) {
      net[year] = standingPay + (change > 0 ? change * student.sample() : 0);
      double penalties = 0;
      int left = contract.callsAYear();
      while (left > 0) {
        List<Bill> draw = draws.get(random.nextInt(draws.size()));
        int first = random.nextInt(draw.size());
        for (int i = 0; i < draw.size() && left > 0; i++, left--) {
          Bill bill = draw.get((first + i) % draw.size());
          net[year] += bill.net();
          penalties += bill.penalty();
        }
      }
      penalised += penalties > 0 ? 1 : 0;
    }
    // The change has no limits of its own. So the year is held between that in which every call is
    // met at no cost, and that in which none is met at twice the cost of the worst call seen.
    double worstCall = all().mapToDouble(bill -> bill.penalty() + bill.delayCost()).max().orElse(0);
    return new Spread(
        Math.max(
            Quantiles.of(net, 5),
            standingPay - mostPenalty - 2 * contract.callsAYear() * worstCall),
        Math.min(Quantiles.of(net, 95), standingPay + mostPay),
        (double) penalised / YEARS);
  }
}

package dcflex.study;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Lineup;
import dcflex.study.internal.sweep.Means;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * Scales a centre's results to another size, power and prices, with no new solve. That assumes jobs
 * of the same shape, all larger in one ratio.
 */
public final class Calculator {
  /** One service, with its maximum as a fraction of capacity. */
  private record Line(Result.Call call, double maximum, Cost nominal) {}

  private final Rules rules;
  private final double share;
  private final List<Line> lines = new ArrayList<>();
  private final String basis;

  private Calculator(Averages averages, Flexibility like, double share) {
    this.rules = like.rules();
    this.share = share;
    // The costs come first, since they refuse a bad share before anything is solved.
    Means costs =
        averages.costMaps(Lineup.of(List.of(like)), List.of(share), List.of(Valuation.NOMINAL));
    Means maxima = averages.heatMaps(Lineup.of(List.of(like)));
    Map<Result.Call, Result.Mean> byCall =
        maxima.results().stream().collect(Collectors.toMap(Result::call, Result::flexibility));
    basis = "Flexibility of " + maxima.basis() + " Costs of " + costs.basis();
    for (Result row : costs.results()) {
      Result.Cost cost = row.cost();
      Cost nominal = new Cost(cost.value() - cost.energy(), cost.energy(), cost.bound());
      lines.add(
          new Line(row.call(), byCall.getOrDefault(row.call(), Result.Mean.NONE).value(), nominal));
    }
  }

  /**
   * A calculator for a centre with these jobs and rules that offers this share of its maximum.
   * Venus and Theta are stored at 20% delay, with no dynamic quota or {@link Study#STORED_QUOTA},
   * for {@link Study#STORED_SHARES}.
   */
  public static Calculator of(Study study, Flexibility like, double share) {
    return new Calculator(study.averages(), like, share);
  }

  /**
   * One row for each service that has any flexibility. The break-even price is the average cost at
   * this tariff, "no less than" is its lower bound, and "gap" lies between the two.
   */
  public Table table(Facility facility, Tariff tariff) {
    if (facility.powerKw() != tariff.powerKw()) {
      throw new InputException(
          "The facility draws %s kW a resource and the tariff says %s. Give both the same power."
              .formatted(facility.powerKw(), tariff.powerKw()));
    }
    Function<Line, Cost> cost = line -> Scaling.cost(line.nominal, rules, tariff);
    ToDoubleFunction<Line> offer = line -> facility.kilowatts(share * line.maximum);
    return Columns.of(lines)
        .number(Schema.HOURS, line -> line.call.hours())
        .number(Schema.PER_YEAR, line -> line.call.perYear())
        .number(Schema.MAXIMUM_KW, line -> facility.kilowatts(line.maximum))
        .number(Schema.OFFER_KW, offer)
        .number(Schema.SHARE_OF_PEAK, line -> facility.shareOfPeak(share * line.maximum))
        .number(
            Schema.YEARLY_COST,
            line ->
                cost.apply(line).total()
                    * offer.applyAsDouble(line)
                    * line.call.hours()
                    * line.call.perYear())
        .number(Schema.BREAK_EVEN, line -> cost.apply(line).total())
        .number(Schema.BREAK_EVEN_BOUND, line -> cost.apply(line).lowerBound())
        .number(Schema.GAP, line -> cost.apply(line).gap())
        .number(Schema.ENERGY_PART, line -> cost.apply(line).energy())
        .table(
            basis
                + " The optimality gap is the share of a cost that a better schedule might save.");
  }
}

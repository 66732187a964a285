package dcflex.study;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Setting;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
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
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/**
 * Scales a centre's results to another size, power and prices, with no new solve. That assumes jobs
 * of the same shape, all larger in one ratio.
 */
public final class Calculator {
  /**
   * One service, scaled. Its kW are means over the calls.
   *
   * @param hours the length of a call
   * @param shareOfPeak the offer over the centre's peak power
   * @param cost in USD for each kWh given up
   */
  public record Row(
      double hours,
      double perYear,
      double maximumKw,
      double offerKw,
      double shareOfPeak,
      Cost cost) {}

  /** One service, with its maximum as a fraction of capacity. */
  private record Line(Result.Call call, double maximum, Cost nominal) {}

  private final Rules rules;
  private final PowerCurve curve;
  private final double share;
  private final List<Line> lines = new ArrayList<>();
  private final String basis;

  private Calculator(Averages averages, Flexibility like, double share) {
    this.rules = like.rules();
    this.curve = like.powerCurve();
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

  /** What the results are those of, and whether they were stored or computed now. */
  public String basis() {
    return basis + " The optimality gap is the share of a cost that a better schedule might save.";
  }

  /** One row for each service that has any flexibility. */
  public List<Row> rows(Facility facility, Tariff tariff) {
    if (facility.powerKw() != tariff.powerKw()) {
      throw new InputException(
          "The facility draws %s kW a resource and the tariff says %s. Give both the same power."
              .formatted(facility.powerKw(), tariff.powerKw()));
    }
    return lines.stream()
        .map(
            line ->
                new Row(
                    line.call.hours(),
                    line.call.perYear(),
                    facility.kilowatts(line.maximum),
                    facility.kilowatts(share * line.maximum),
                    facility.shareOfPeak(share * line.maximum),
                    Scaling.cost(line.nominal, rules, tariff)))
        .toList();
  }

  /**
   * The {@link #rows} as a table. The break-even price is the average cost at this tariff, "no less
   * than" is its lower bound, and "gap" lies between the two.
   */
  public Table table(Facility facility, Tariff tariff) {
    return table(rows(facility, tariff), facility.power());
  }

  /**
   * The same table for a centre with idle power or a PUE. The model takes the place of the tariff's
   * power. Power caps cannot be scaled to, so it must have none, or those of the settings.
   */
  public Table table(double capacity, PowerModel power, Tariff tariff) {
    if (!power.curve().caps().isEmpty() && !power.curve().equals(curve)) {
      throw new InputException(
          "Power caps change the schedules, so no result can be scaled to them. Give the curve to the calculator's settings (%s), which solves again."
              .formatted(Setting.POWER_CURVE));
    }
    return table(rows(Facility.of(capacity, power), tariff.withPower(power)), power);
  }

  private Table table(List<Row> rows, PowerModel power) {
    return Columns.of(rows)
        .number(Schema.HOURS, Row::hours)
        .number(Schema.PER_YEAR, Row::perYear)
        .number(Schema.MAXIMUM_KW, Row::maximumKw)
        .number(Schema.OFFER_KW, Row::offerKw)
        .number(Schema.SHARE_OF_PEAK, Row::shareOfPeak)
        .number(Schema.YEARLY_COST, row -> row.cost.total() * row.offerKw * row.hours * row.perYear)
        .number(Schema.BREAK_EVEN, row -> row.cost.total())
        .number(Schema.BREAK_EVEN_BOUND, row -> row.cost.lowerBound())
        .number(Schema.GAP, row -> row.cost.gap())
        .number(Schema.ENERGY_PART, row -> row.cost.energy())
        .table(
            "These are estimates, not amounts to promise: they are means over calls that are known in advance, on another centre's jobs. The kW rest on %s. %s"
                .formatted(power.withCurve(curve), basis()));
  }
}

package dcflex.study;

import static dcflex.internal.results.Tables.COST;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.economics.Scaling;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Tables;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * Carries a centre's results to another size, power and prices, with no new solve. That assumes
 * jobs of the same shape, all larger in one ratio.
 */
public final class Calculator {
  private record Line(double hours, double perYear, double normalized, Cost nominal) {}

  private final Rules rules;
  private final double share;
  private final List<Line> lines = new ArrayList<>();
  private final String basis;

  private Calculator(Study study, Flexibility like, double share) {
    this.rules = like.rules();
    this.share = share;
    Table maxima = study.heatMaps(List.of(like), rules.maxDelay());
    Table costs = study.costMaps(List.of(like), new double[] {share});
    basis = "Flexibility: " + maxima.name() + " Costs: " + costs.name();
    for (Row cell : costs) {
      double hours = cell.getDouble("hours");
      double perYear = cell.getDouble("per year");
      double energy = cell.getDouble("energy part");
      double maximum =
          Tables.mean(
              Tables.where(
                  Tables.where(maxima, "hours", other -> other == hours),
                  "per year",
                  other -> other == perYear),
              "flexibility");
      lines.add(
          new Line(
              hours,
              perYear,
              maximum,
              new Cost(cell.getDouble(COST) - energy, energy, cell.getDouble("bound"))));
    }
  }

  /**
   * For a centre with these jobs and rules that offers this share of its maximum. Venus and Theta
   * are stored at 20% delay, with no dynamic quota or 0.5, for the shares 0.25, 0.5, 0.75 and 1.
   */
  public static Calculator of(Study study, Flexibility like, double share) {
    return new Calculator(study, like, share);
  }

  /**
   * One row for each service that has any flexibility. The break-even price is the average cost.
   */
  public Table table(Facility facility, Tariff tariff) {
    if (facility.powerKw() != tariff.powerKw()) {
      throw new InputException(
          "The facility draws %s kW a resource and the tariff says %s. Give both the same power."
              .formatted(facility.powerKw(), tariff.powerKw()));
    }
    Function<Line, Cost> cost = line -> Scaling.cost(line.nominal, rules, tariff);
    ToDoubleFunction<Line> offer = line -> facility.kilowatts(share * line.normalized);
    return Columns.of(lines)
        .number("hours", Line::hours)
        .number("per year", Line::perYear)
        .number("maximum (kW)", line -> facility.kilowatts(line.normalized))
        .number("offer (kW)", offer)
        .number("share of peak", line -> facility.shareOfPeak(share * line.normalized))
        .number(
            "cost (USD a year)",
            line ->
                cost.apply(line).total() * offer.applyAsDouble(line) * line.hours * line.perYear)
        .number("break-even (USD/kWh)", line -> cost.apply(line).total())
        .number("no less than", line -> cost.apply(line).lowerBound())
        .table(basis);
  }
}

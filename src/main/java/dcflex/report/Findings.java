package dcflex.report;

import static dcflex.internal.results.Tables.COST;

import dcflex.economics.Earnings;
import dcflex.economics.Facility;
import dcflex.economics.Market;
import dcflex.economics.Scaling;
import dcflex.economics.SupplyCurve;
import dcflex.economics.Valuation;
import dcflex.internal.results.Tables;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/**
 * What a report says. Amounts of flexibility are fractions of capacity.
 *
 * @param reliable empty where the time did not allow the draws
 * @param earnings the most profitable first
 * @param lacking the markets whose series could not be had
 */
record Findings(
    Flexibility settings,
    Tariff tariff,
    Facility facility,
    Table maps,
    double firm,
    OptionalDouble reliable,
    SupplyCurve curve,
    List<Earnings> earnings,
    Set<Market> lacking) {
  static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  static final int DRAWS = 20;
  static final double RELIABILITY = 0.95;

  DataCentre centre() {
    return settings.workload().centre();
  }

  /** The mean maximum for {@link #SERVICE}. */
  double maximum() {
    return Tables.mean(
        Tables.where(
            Tables.where(maps, "hours", hours -> hours == (double) SERVICE.duration().toHours()),
            "per year",
            times -> times == SERVICE.frequency()),
        "flexibility");
  }

  /** The open panel at this centre's prices, with the centre itself in the last row. */
  Table panel(SupplyCurve.Offer whole) {
    double factor = Scaling.factor(tariff);
    Table panel =
        Study.withDraws(3)
            .panel(
                Centres.of("open").all().stream().map(Flexibility::of).toList(),
                List.of(SERVICE),
                new Valuation("all at this centre's prices", factor, factor));
    double[] load = settings.workload().utilisation();
    Row own = panel.appendRow();
    own.setString("centre", "\u25b6 THIS CENTRE");
    own.setString("kind", centre().kind().name());
    own.setString("capacity", centre().capacityInferred() ? "inferred" : "known");
    own.setString("valuation", panel.getString(0, "valuation"));
    own.setString("service", SERVICE.toString());
    own.setDouble("flexibility", maximum());
    own.setDouble(COST, whole.averageCost());
    own.setDouble("gap", whole.gap());
    own.setDouble("mean utilisation", StatUtils.mean(load));
    return panel;
  }
}

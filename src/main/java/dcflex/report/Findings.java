package dcflex.report;

import dcflex.economics.CatalogueMarket;
import dcflex.economics.Earnings;
import dcflex.economics.Facility;
import dcflex.economics.Scaling;
import dcflex.economics.SupplyCurve;
import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultRows;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Centres;
import dcflex.trace.DataCentre;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * What the paper's model says of a centre. Amounts of flexibility are fractions of capacity.
 *
 * @param firm the amount that every call gets, in the first draw of their times
 * @param reliable the amount that is firm with the probability {@link #RELIABILITY}; empty where
 *     the time did not allow the draws
 * @param earnings the most profitable first
 * @param lacking the markets whose series could not be had
 */
record Findings(
    Flexibility settings,
    Tariff tariff,
    PowerModel power,
    ResultRows maps,
    double firm,
    OptionalDouble reliable,
    SupplyCurve curve,
    List<Earnings> earnings,
    List<CatalogueMarket> lacking) {
  static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  static final int DRAWS = 20;
  static final double RELIABILITY = 0.95;

  DataCentre centre() {
    return settings.workload().centre();
  }

  Facility facility() {
    return Facility.of(centre().capacity(), power);
  }

  /** The mean maximum for {@link #SERVICE}. */
  double maximum() {
    return own().flexibility().value();
  }

  private Result own() {
    Result.Call call = new Result.Call(Clock.hours(SERVICE.duration()), SERVICE.frequency(), "");
    return maps.rows().stream().filter(row -> row.call().sameAs(call)).findAny().orElseThrow();
  }

  /** The offer of one of {@link SupplyCurve#SHARES}; empty with no flexibility. */
  Optional<SupplyCurve.Offer> offer(double share) {
    return curve.offers().stream().filter(offer -> offer.share() == share).findAny();
  }

  /** A fraction of capacity in kW, as the page writes it. */
  String kw(double normalized) {
    return Words.separated(facility().kilowatts(normalized < 1e-6 ? 0 : normalized));
  }

  /** What the jobs were scheduled as, to follow "as". */
  String jobs() {
    OptionalInt groups = settings.workload().groupsPerDay();
    return groups.isPresent() ? "groups, at most " + groups.getAsInt() + " a day" : "they ran";
  }

  /** The open panel at this centre's prices, without the centre itself if it is one of them. */
  ResultRows others() {
    double factor = Scaling.factor(tariff);
    return Study.withDraws(3)
        .panelRows(
            Centres.of("open").all().stream()
                .filter(other -> !other.fingerprint().equals(centre().fingerprint()))
                .map(Flexibility::of)
                .toList(),
            SERVICE,
            new Valuation("all at this centre's prices", factor, factor));
  }

  /** This centre as a row of the same panel as {@code peer}. */
  Result beside(Result peer, SupplyCurve.Offer whole) {
    Result own = own();
    return new Result(
        new Result.Centre("\u25b6 THIS CENTRE", own.centre().ai(), centre().capacityInferred()),
        own.settings(),
        peer.call(),
        own.basis(),
        own.flexibility(),
        new Result.Cost(
            1,
            peer.cost().pricing(),
            Result.Mean.single(whole.averageCost()),
            Double.NaN,
            whole.bound() / whole.kwh()),
        Result.Load.of(settings.workload().utilisation()));
  }
}

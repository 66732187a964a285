package dcflex.operation;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.internal.statistics.Estimate;
import dcflex.model.Service;
import dcflex.operation.StoredNumbers.Result;
import dcflex.solver.Flexibility;
import dcflex.study.Study;
import dcflex.trace.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * Compares the controller with the paper's model over several centres. The results for the open
 * panel, {@link Service#CONGESTION_MANAGEMENT} and the default settings are stored; any others are
 * computed. Amounts are fractions of capacity.
 */
public final class NoForesight {
  private final List<Flexibility> settings;
  private final Service service;
  private final UnaryOperator<Operation> change;
  private final List<CentreResults> centres;

  private NoForesight(
      List<Flexibility> settings,
      Service service,
      UnaryOperator<Operation> change,
      boolean withShipped) {
    this.settings = List.copyOf(settings);
    this.service = service;
    this.change = change;
    StoredNumbers store = new StoredNumbers(withShipped);
    centres =
        settings.stream()
            .map(each -> new CentreResults(each, change.apply(Operation.of(each)), service, store))
            .toList();
  }

  /** A comparison of these centres, for a service that is called at random times. */
  public static NoForesight of(List<Flexibility> centres, Service service) {
    if (centres.isEmpty() || !service.times().isEmpty()) {
      throw new InputException(
          "A comparison needs a centre at least, and a service with a frequency, not given times.");
    }
    return new NoForesight(centres, service, UnaryOperator.identity(), true);
  }

  /** Changes the controller's settings from their defaults, in the same way for every centre. */
  public NoForesight operated(UnaryOperator<Operation> how) {
    return new NoForesight(settings, service, how, true);
  }

  /**
   * What the paper's model delivers in a call, by the day of the horizon on which the call begins:
   * centre, kind, day of horizon, calls, flexibility.
   */
  public Table byDay() {
    record Day(CentreResults centre, int day, double calls) {}
    List<Day> days = new ArrayList<>();
    for (CentreResults centre : centres) {
      for (int day = 1; day <= centre.horizonDays(); day++) {
        days.add(new Day(centre, day, centre.byDay().get(CentreResults.callsOn(day))));
      }
    }
    return named(days.stream().filter(day -> day.calls() > 0).toList(), Day::centre)
        .number(Schema.HORIZON_DAY, Day::day)
        .number(Schema.CALLS, Day::calls)
        .number(Schema.FLEXIBILITY, d -> d.centre().byDay().get(CentreResults.deliveredOn(d.day())))
        .table(caption("The paper's model", CentreResults::byDay));
  }

  /**
   * For each centre: the paper's mean; the controller's best mean within the limit on late work;
   * its promise and the cost of that; and the promise with run times known, and under {@link
   * BaselineRule#LEVEL}.
   */
  public Table comparison() {
    Study study = Study.withDraws(3);
    return named(centres, Function.identity())
        .text(Schema.CAPACITY, each -> each.centre().capacityInferred() ? "inferred" : "known")
        .number(Schema.PAPER_MEAN, each -> each.paperMean(study))
        .number(Schema.CONTROLLER_MEAN, each -> each.promises().get(CentreResults.MEAN))
        .number(Schema.PROMISE, each -> each.promises().get(CentreResults.PROMISE))
        .number(Schema.COST, each -> each.promises().get(CentreResults.COST))
        .number(Schema.PROMISE_KNOWN, each -> each.promises().get(CentreResults.KNOWN))
        .number(Schema.PROMISE_LEVEL, each -> each.promises().get(CentreResults.LEVEL))
        .table(caption("Fractions of capacity", CentreResults::promises));
  }

  /**
   * For each measure of {@link #comparison}: the AI centres' mean less the general-purpose ones',
   * and the change in that lead from the paper's model, with the change's 95% interval, low to
   * high. The verdict is "grows" or "shrinks" only where that interval leaves out 0.
   */
  public Table lead() {
    Table all = comparison();
    Table known = Tables.where(all, Schema.CAPACITY.name(), "known");
    List<Lead> leads = new ArrayList<>(Lead.of("all", all));
    if (known.rowCount() < all.rowCount()) {
      leads.addAll(Lead.of("capacity known", known));
    }
    return Columns.of(leads)
        .text(Schema.WHICH_CENTRES, Lead::which)
        .text(Schema.MEASURE, lead -> lead.measure().name())
        .number(Schema.AI_MEAN, lead -> lead.mean(Kind.AI))
        .number(Schema.GENERAL_MEAN, lead -> lead.mean(Kind.GENERAL))
        .number(Schema.LEAD, lead -> lead.mean(Kind.AI) - lead.mean(Kind.GENERAL))
        .number(Schema.LEAD_CHANGE, lead -> lead.change().value())
        .number(Schema.LOW, lead -> lead.change().interval().low())
        .number(Schema.HIGH, lead -> lead.change().interval().high())
        .text(Schema.VERDICT, Lead::verdict)
        .table(all.name() + " The intervals treat the centres as a sample.");
  }

  /** One measure over some rows of the comparison. */
  private record Lead(String which, Table rows, Quantity measure) {
    static List<Lead> of(String which, Table rows) {
      return Stream.of(
              Schema.PAPER_MEAN,
              Schema.CONTROLLER_MEAN,
              Schema.PROMISE,
              Schema.PROMISE_KNOWN,
              Schema.PROMISE_LEVEL)
          .map(measure -> new Lead(which, rows, measure))
          .toList();
    }

    double mean(Kind kind) {
      return over(kind, row -> measure.at(rows, row)).value();
    }

    /** Each centre is set against its own result in the paper's model. */
    Estimate change() {
      IntToDoubleFunction gain = row -> measure.at(rows, row) - Schema.PAPER_MEAN.at(rows, row);
      return measure.equals(Schema.PAPER_MEAN)
          ? Estimate.of(new double[0])
          : over(Kind.AI, gain).minus(over(Kind.GENERAL, gain));
    }

    String verdict() {
      if (Double.isNaN(change().value())) {
        return "";
      }
      if (change().interval().low() > 0) {
        return "grows";
      }
      return change().interval().high() < 0 ? "shrinks" : "undecided";
    }

    private Estimate over(Kind kind, IntToDoubleFunction value) {
      return Estimate.of(
          IntStream.range(0, rows.rowCount())
              .filter(row -> Schema.KIND.at(rows, row).equals(kind.name()))
              .mapToDouble(value)
              .toArray());
    }
  }

  /**
   * The promise from the first half of each window, tried with new draws on the second half. "held"
   * is "yes" where the calls met and the late work of all draws together keep to the limits, "no"
   * where they do not, and "no offer" where the first half allowed none.
   */
  public Table secondHalf() {
    return named(centres, Function.identity())
        .number(Schema.OFFER, each -> each.secondHalf().get(CentreResults.FIRST_HALF))
        .number(Schema.CALLS_MET, each -> each.secondHalf().get(CentreResults.MET))
        .number(Schema.LATE_WORK, each -> each.secondHalf().get(CentreResults.LATE))
        .number(Schema.DRAWS_HELD, each -> each.secondHalf().get(CentreResults.DRAWS_HELD))
        .text(Schema.HELD, each -> held(each.secondHalf().get(CentreResults.HELD)))
        .table(caption("The first half's promise in the second half", CentreResults::secondHalf));
  }

  private static String held(double flag) {
    if (Double.isNaN(flag)) {
      return "no offer";
    }
    return flag > 0 ? "yes" : "no";
  }

  /** Computes every result anew, and writes them in the format of the stored ones. */
  public void recompute(Path file) {
    AtomicFile.requireWritable(file);
    StoredNumbers.write(
        file,
        new NoForesight(settings, service, change, false)
            .centres.stream()
                .flatMap(each -> Stream.of(each.byDay(), each.promises(), each.secondHalf()))
                .toList());
  }

  private static <T> Columns<T> named(List<T> rows, Function<T, CentreResults> of) {
    return Columns.of(rows)
        .text(Schema.CENTRE, row -> of.apply(row).centre().label())
        .text(Schema.KIND, row -> of.apply(row).centre().kind().name());
  }

  private String caption(String what, Function<CentreResults, Result> result) {
    long computed = centres.stream().map(result).filter(each -> !each.stored()).count();
    return "%s, for %s. %s: %s."
        .formatted(
            what,
            service,
            Words.count(centres.size(), "centre"),
            computed == 0 ? "stored results" : computed + " computed now");
  }
}

package dcflex.study.internal.controller;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.results.Columns;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Result;
import dcflex.internal.results.Schema;
import dcflex.internal.statistics.Estimate;
import dcflex.internal.store.Computation;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.solver.Flexibility;
import dcflex.study.internal.claims.Verdict;
import dcflex.study.internal.controller.CentreResults.ByDay;
import dcflex.study.internal.controller.CentreResults.Promises;
import dcflex.study.internal.controller.CentreResults.SecondHalf;
import dcflex.study.internal.sweep.Averages;
import dcflex.study.internal.sweep.Effort;
import dcflex.study.internal.sweep.Lineup;
import dcflex.study.internal.sweep.Plan;
import dcflex.study.internal.sweep.SolverStore;
import dcflex.study.internal.sweep.Sweep;
import dcflex.study.internal.sweep.Task;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/**
 * The tables of {@code NoForesight}, which describes them. What is not stored is computed and kept.
 */
public final class ControllerStudy {
  /** The draws behind the paper's mean, as in the figures. */
  private static final int DRAWS = 3;

  private static final String STORED = "stored results";

  /** One centre's result of one kind. */
  private record Row<R>(DataCentre centre, R result) {}

  private record Compared(double paperMean, Promises ours) {}

  private record Measure(Quantity column, ToDoubleFunction<Compared> value) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(Schema.PAPER_MEAN, Compared::paperMean),
          new Measure(Schema.CONTROLLER_MEAN, each -> each.ours.bestMean()),
          new Measure(Schema.PROMISE, each -> each.ours.promise()),
          new Measure(Schema.PROMISE_KNOWN, each -> each.ours.runTimesKnown()),
          new Measure(Schema.PROMISE_LEVEL, each -> each.ours.fixedLevel()));

  private final Service service;
  private final List<CentreResults> centres;
  private final int threads;
  private final Sweep sweep;
  private final Provenance provenance;
  private final BackTests backTests;

  public ControllerStudy(
      Path store, List<Flexibility> settings, Service service, UnaryOperator<Operation> change) {
    if (settings.isEmpty() || !service.times().isEmpty()) {
      throw new InputException(
          "A comparison needs a centre at least, and a service with a frequency, not given times.");
    }
    this.service = service;
    centres = settings.stream().map(each -> CentreResults.of(each, service, change)).toList();
    provenance =
        Provenance.ofAll(
                settings.stream()
                    .map(
                        each ->
                            each.provenance().and(change.apply(Operation.of(each)).provenance())))
            .and(service.provenance());
    threads = settings.stream().mapToInt(Flexibility::threads).min().orElseThrow();
    sweep = new Sweep(new SolverStore(store, true), threads, Effort.USUAL);
    backTests = new BackTests(sweep.store().shared(), threads, settings, service, change);
  }

  /** Everything that its tables need. */
  public Plan plan() {
    if (centres.stream().anyMatch(each -> each.promises().settings().isEmpty())) {
      throw new InputException(
          "The results of your own policy cannot be stored. Use one of Policy's constants.");
    }
    return centres.stream()
        .map(
            each ->
                new Plan(
                    List.of(each.byDay(), each.promises(), each.secondHalf(), each.metered()),
                    Task.cell(each.settings(), service, (int) each.settings().seed(), DRAWS),
                    List.of()))
        .reduce(Plan.of(backTests.computations()), Plan::plus);
  }

  public void recompute(Path file) {
    NoForesightFile.write(file, centres, threads);
  }

  public Table byDay() {
    String caption = complete("The paper's model", CentreResults::byDay);
    record Day(int day, double calls, double delivered) {}
    List<Row<Day>> days = new ArrayList<>();
    for (Row<ByDay> row : rows(CentreResults::byDay)) {
      for (int i = 0; i < row.result.calls().size(); i++) {
        Day day = new Day(i + 1, row.result.calls().get(i), row.result.delivered().get(i));
        days.add(new Row<>(row.centre, day));
      }
    }
    return named(days.stream().filter(row -> row.result.calls > 0).toList())
        .number(Schema.HORIZON_DAY, row -> row.result.day)
        .number(Schema.CALLS, row -> row.result.calls)
        .number(Schema.FLEXIBILITY, row -> row.result.delivered)
        .table(caption, provenance);
  }

  public Table comparison() {
    String caption = complete("Fractions of capacity", CentreResults::promises);
    Columns<Row<Compared>> table =
        named(compared())
            .text(Schema.CAPACITY, row -> row.centre.capacityInferred() ? "inferred" : "known");
    for (Measure measure : MEASURES) {
      table.number(measure.column, row -> measure.value.applyAsDouble(row.result));
      if (measure.column.equals(Schema.PROMISE)) {
        table.number(Schema.COST, row -> row.result.ours.cost());
      }
    }
    return table.table(caption, provenance);
  }

  public Table metered() {
    Table comparison = comparison();
    String caption = complete("Fractions of capacity", CentreResults::metered);
    Table added =
        Columns.of(rows(CentreResults::metered))
            .number(Schema.PROMISE_METERED, row -> row.result.likeDays())
            .number(Schema.TO_SIGN_METERED, row -> row.result.likeDaysToSign())
            .number(Schema.TO_SIGN_LEVEL, row -> row.result.levelToSign())
            .table(caption);
    // Of the two captions, the one that has more to tell.
    return comparison
        .addColumns(added.columnArray())
        .setName(caption.endsWith(STORED + ".") ? comparison.name() : caption);
  }

  public Table lead() {
    String caption = complete("Fractions of capacity", CentreResults::promises);
    List<Row<Compared>> all = compared();
    List<Row<Compared>> known = all.stream().filter(row -> !row.centre.capacityInferred()).toList();
    List<Lead> leads = new ArrayList<>();
    MEASURES.forEach(measure -> leads.add(new Lead("all", all, measure)));
    if (known.size() < all.size()) {
      MEASURES.forEach(measure -> leads.add(new Lead("capacity known", known, measure)));
    }
    return Columns.of(leads)
        .text(Schema.WHICH_CENTRES, Lead::which)
        .text(Schema.MEASURE, lead -> lead.measure.column.name())
        .number(Schema.AI_MEAN, lead -> lead.mean(Kind.AI))
        .number(Schema.GENERAL_MEAN, lead -> lead.mean(Kind.GENERAL))
        .number(Schema.LEAD, lead -> lead.mean(Kind.AI) - lead.mean(Kind.GENERAL))
        .number(Schema.LEAD_CHANGE, lead -> lead.change().value())
        .number(Schema.LOW, lead -> lead.change().interval().low())
        .number(Schema.HIGH, lead -> lead.change().interval().high())
        .text(Schema.VERDICT, lead -> lead.isPaper() ? "" : Verdict.trend(lead.change().interval()))
        .table(caption + " The intervals treat the centres as a sample.", provenance);
  }

  /** One measure over some of the centres. */
  private record Lead(String which, List<Row<Compared>> rows, Measure measure) {
    boolean isPaper() {
      return measure.column.equals(Schema.PAPER_MEAN);
    }

    double mean(Kind kind) {
      return over(kind, measure.value).value();
    }

    /** Each centre is set against its own result in the paper's model. */
    Estimate change() {
      ToDoubleFunction<Compared> gain = each -> measure.value.applyAsDouble(each) - each.paperMean;
      return isPaper()
          ? Estimate.of(new double[0])
          : over(Kind.AI, gain).minus(over(Kind.GENERAL, gain));
    }

    private Estimate over(Kind kind, ToDoubleFunction<Compared> value) {
      return Estimate.of(
          rows.stream()
              .filter(row -> row.centre.kind() == kind)
              .map(Row::result)
              .mapToDouble(value)
              .toArray());
    }
  }

  public Table secondHalf() {
    String caption =
        complete("The first half's promise in the second half", CentreResults::secondHalf);
    Function<SecondHalf, String> held =
        tried -> tried.held() ? "yes" : tried.offer() > 0 ? "no" : "no offer";
    return named(rows(CentreResults::secondHalf))
        .number(Schema.OFFER, row -> row.result.offer())
        .number(Schema.CALLS_MET, row -> row.result.callsMet())
        .number(Schema.LATE_WORK, row -> row.result.lateWork())
        .number(Schema.DRAWS_HELD, row -> row.result.drawsHeld())
        .text(Schema.HELD, row -> held.apply(row.result))
        .table(caption, provenance);
  }

  public Table backTest() {
    return backTests.trials(
        complete("Each period's amounts, tried on the next 28 days", backTests.computations()),
        provenance);
  }

  public Table trackRecord() {
    return backTests.summary(
        complete("Amounts to sign, tried on the next 28 days", backTests.computations()),
        provenance);
  }

  /** Computes what the store lacks of one kind of result, and returns a caption that says so. */
  private String complete(String what, Function<CentreResults, Computation<?>> kind) {
    List<Computation<?>> results = centres.stream().map(this::adopted).map(kind).toList();
    long released =
        IntStream.range(0, results.size())
            .filter(i -> !results.get(i).settings().equals(kind.apply(centres.get(i)).settings()))
            .count();
    return complete(what, results)
        + (released == 0
            ? ""
            : " For %s they come from release 0.2's file no-foresight-v1.csv. Its bound on late work could be too low, so a promise may be too large; a sweep computes them anew."
                .formatted(Words.count((double) released, "centre")));
  }

  private CentreResults adopted(CentreResults each) {
    return NoForesightFile.adopt(sweep.store().shared(), each);
  }

  private String complete(String what, List<Computation<?>> results) {
    long unnamed = results.stream().filter(each -> each.settings().isEmpty()).count();
    long computed = Math.max(unnamed, sweep.complete(Plan.of(results)).size());
    return "%s, for %s. %s: %s."
        .formatted(
            what,
            service,
            Words.count(centres.size(), "centre"),
            computed == 0 ? STORED : computed + " computed now");
  }

  private <R extends Record> List<Row<R>> rows(Function<CentreResults, Computation<R>> kind) {
    return centres.stream()
        .map(this::adopted)
        .map(
            each -> new Row<>(each.centre(), sweep.store().shared().get(kind.apply(each), threads)))
        .toList();
  }

  private List<Row<Compared>> compared() {
    List<Row<Compared>> rows = new ArrayList<>();
    for (CentreResults each : centres) {
      Averages averages = new Averages(sweep, DRAWS, (int) each.settings().seed());
      Result paper =
          averages.maxima(Lineup.of(List.of(each.settings())), List.of(service)).results().get(0);
      Promises ours = sweep.store().shared().get(adopted(each).promises(), threads);
      rows.add(new Row<>(each.centre(), new Compared(paper.flexibility().value(), ours)));
    }
    return rows;
  }

  private static <R> Columns<Row<R>> named(List<Row<R>> rows) {
    return Columns.of(rows)
        .text(Schema.CENTRE, row -> row.centre.label())
        .text(Schema.KIND, row -> row.centre.kind().name());
  }
}

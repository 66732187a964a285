package dcflex.study;

import static dcflex.internal.results.Tables.COST;

import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Clock;
import dcflex.internal.results.Columns;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.solver.Target;
import dcflex.study.Cells.Priced;
import dcflex.study.Cells.Question;
import dcflex.study.internal.store.CostTask;
import dcflex.study.internal.store.Plan;
import dcflex.study.internal.store.Task;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import tech.tablesaw.api.Table;

/** The tables of {@link Study} that hold costs. */
record CostTables(Cells cells) {
  private record Row(Question question, Valuation valuation, double share, Priced priced) {}

  Table maps(List<Flexibility> centres, double[] shares, List<Valuation> valuations) {
    List<Question> questions = Cells.questions(centres, Task.grid());
    String basis = cells.complete(costs(questions, shares, CostTask.HEAT_MAP_HORIZONS));
    return priced(rows(questions, shares, valuations, CostTask.HEAT_MAP_HORIZONS))
        .number("share", Row::share)
        .number("hours", row -> Clock.hours(row.question.service().duration()))
        .number("per year", row -> row.question.service().frequency())
        .number("energy part", row -> row.priced.energy())
        .table(basis);
  }

  Table panel(List<Flexibility> centres, List<Service> services, List<Valuation> valuations) {
    List<Question> questions = Cells.questions(centres, services);
    double[] whole = {1};
    Plan maxima =
        Plan.ofMaxima(
            questions.stream().flatMap(question -> cells.maxima(question).stream()).toList());
    String basis = cells.complete(maxima.plus(costs(questions, whole, Integer.MAX_VALUE)));
    List<Row> rows = rows(questions, whole, valuations, Integer.MAX_VALUE);
    String without =
        rows.size() < questions.size() * valuations.size()
            ? " A centre with no flexibility has no cost, and no row."
            : "";
    return priced(rows)
        .text("service", row -> row.question.service().toString())
        .text("capacity", row -> row.question.centre().capacityInferred() ? "inferred" : "known")
        .number("flexibility", row -> cells.flexibility(row.question).mean())
        .number("low", row -> cells.flexibility(row.question).low())
        .number("high", row -> cells.flexibility(row.question).high())
        .number("mean utilisation", row -> StatUtils.mean(utilisation(row)))
        .number("utilisation SD", row -> Math.sqrt(StatUtils.populationVariance(utilisation(row))))
        .table(basis + without);
  }

  private double[] utilisation(Row row) {
    return cells.sweep().store().utilisation(row.question.settings().workload());
  }

  private Plan costs(List<Question> questions, double[] shares, int horizons) {
    // Refuses a share out of range before anything is solved.
    Arrays.stream(shares).forEach(Target::share);
    return Plan.ofCosts(
        questions.stream()
            .flatMap(
                question ->
                    Arrays.stream(shares)
                        .boxed()
                        .flatMap(share -> cells.costs(question, share, horizons).stream()))
            .toList());
  }

  private List<Row> rows(
      List<Question> questions, double[] shares, List<Valuation> valuations, int horizons) {
    List<Row> rows = new ArrayList<>();
    for (Valuation valuation : valuations.isEmpty() ? List.of(Valuation.NOMINAL) : valuations) {
      for (Question question : questions) {
        Tariff tariff = Scaling.tariff(valuation.factor(question.centre().kind()));
        for (double share : shares) {
          cells
              .cost(cells.costs(question, share, horizons), tariff)
              .ifPresent(priced -> rows.add(new Row(question, valuation, share, priced)));
        }
      }
    }
    return rows;
  }

  private static Columns<Row> priced(List<Row> rows) {
    return Columns.of(rows)
        .text("centre", row -> row.question.centre().label())
        .text("kind", row -> row.question.centre().kind().name())
        .text("valuation", row -> row.valuation.label())
        .number(COST, row -> row.priced.cost().mean())
        .number("cost low", row -> row.priced.cost().low())
        .number("cost high", row -> row.priced.cost().high())
        .number("bound", row -> row.priced.bound())
        .number("gap", row -> row.priced.gap());
  }
}

package dcflex.study;

import dcflex.economics.Scaling;
import dcflex.internal.Words;
import dcflex.model.Rules;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.study.internal.store.CostTask;
import dcflex.study.internal.store.Plan;
import dcflex.study.internal.store.Sweep;
import dcflex.study.internal.store.Task;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Means over horizons and draws, read from the store once a sweep has filled it. */
record Cells(Sweep sweep, int draws, int firstSeed) {
  /** One service on one centre. */
  record Question(Flexibility settings, Service service) {
    DataCentre centre() {
      return settings.workload().centre();
    }
  }

  /**
   * The mean cost of a question.
   *
   * @param gap that of the worst horizon
   */
  record Priced(Summary cost, double energy, double bound, double gap) {}

  static List<Question> questions(List<Flexibility> centres, List<Service> services) {
    return centres.stream()
        .flatMap(centre -> services.stream().map(service -> new Question(centre, service)))
        .toList();
  }

  List<Task> maxima(Question question) {
    return Task.cell(question.settings, question.service, draws).stream()
        .map(this::seeded)
        .toList();
  }

  List<CostTask> costs(Question question, double share, int horizons) {
    return CostTask.cell(question.settings, question.service, share, horizons).stream()
        .map(task -> new CostTask(seeded(task.maximum()), share))
        .toList();
  }

  Task seeded(Task task) {
    return new Task(task.settings(), task.service(), task.draw() + firstSeed - 1, task.horizon());
  }

  /**
   * Computes what is missing, and says for each centre and horizon length what the result stands
   * on.
   */
  String complete(Plan plan) {
    Map<String, List<Task>> all = byWorkload(plan);
    Map<String, List<Task>> missing = byWorkload(sweep.missing(plan));
    sweep.complete(plan);
    List<String> basis = new ArrayList<>();
    all.forEach(
        (name, tasks) -> {
          Workload workload = tasks.get(0).settings().workload();
          int computed = missing.getOrDefault(name, List.of()).size();
          basis.add(
              "%s: %d horizon(s) of %s, %d draw(s), %s."
                  .formatted(
                      workload.centre().label(),
                      tasks.stream().map(Task::horizon).distinct().count(),
                      Words.of(workload.horizonLength()),
                      tasks.stream().map(Task::draw).distinct().count(),
                      computed == 0 ? "stored" : computed + " results computed now"));
        });
    plan.costs().stream()
        .flatMap(task -> find(task).stream())
        .mapToDouble(Cost::gap)
        .max()
        .ifPresent(
            gap ->
                basis.add(
                    "Costs use one draw; the largest proven gap is " + Words.percent(gap) + "."));
    return String.join(" ", basis);
  }

  private static Map<String, List<Task>> byWorkload(Plan plan) {
    return plan.tasks()
        .collect(
            Collectors.groupingBy(
                task ->
                    task.settings().workload().centre().label()
                        + task.settings().workload().horizonLength(),
                LinkedHashMap::new,
                Collectors.toList()));
  }

  Summary flexibility(Question question) {
    return Summary.of(
        maxima(question).stream()
            .mapToDouble(task -> sweep.store().find(task).orElseThrow())
            .toArray(),
        draws);
  }

  /** Empty where no horizon has any flexibility. */
  Optional<Priced> cost(List<CostTask> horizons, Tariff tariff) {
    Rules rules = horizons.get(0).maximum().settings().rules();
    List<Cost> costs =
        horizons.stream()
            .flatMap(task -> find(task).stream())
            .map(nominal -> Scaling.cost(nominal, rules, tariff))
            .toList();
    if (costs.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new Priced(
            Summary.of(costs.stream().mapToDouble(Cost::total).toArray(), 1),
            costs.stream().mapToDouble(Cost::energy).average().orElseThrow(),
            costs.stream().mapToDouble(Cost::lowerBound).average().orElseThrow(),
            horizons.stream()
                .flatMap(task -> find(task).stream())
                .mapToDouble(Cost::gap)
                .max()
                .orElseThrow()));
  }

  private Optional<Cost> find(CostTask task) {
    return sweep.store().find(task).orElseThrow().cost();
  }
}

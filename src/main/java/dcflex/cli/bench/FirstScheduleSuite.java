package dcflex.cli.bench;

import dcflex.economics.Scaling;
import dcflex.economics.Valuation;
import dcflex.internal.Words;
import dcflex.solver.Cost;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.HorizonFlexibility;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The hardest first answers: the whole maximum, at a long delay limit or with dynamic quota at the
 * published median factor. Like {@link SearchSuite}, it takes the last horizon and the seed 2.
 */
final class FirstScheduleSuite implements Suite {
  /** The searches' times, as parts of the time limit: 1, 3 and 15 s by default. */
  private static final List<Integer> PARTS = List.of(60, 20, 4);

  @Override
  public String name() {
    return "first-schedule";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    List<Duration> times = PARTS.stream().map(settings.limit()::dividedBy).toList();
    List<String> header = new ArrayList<>(List.of("trace", "service", "quota", "delay"));
    times.subList(0, 2).forEach(time -> header.add("after " + Words.of(time)));
    header.add("last gap");
    table.header(header);
    SearchSuite.warmUp();
    for (String trace : settings.traces()) {
      DataCentre centre = Traces.open(trace);
      for (double quota : settings.quotas()) {
        double delay = quota > 0 ? 0.2 : 0.5;
        Flexibility rules =
            Flexibility.of(centre).seed(2).threads(1).dynamicQuota(quota).maxDelay(delay);
        MinimumCost search =
            MinimumCost.of(rules)
                .gap(SearchSuite.GAP)
                .tariff(Scaling.tariff(Valuation.published(50).factor(centre.kind())));
        for (ServiceShape shape : settings.servicesOr(ServiceShape.values())) {
          List<String> cells =
              new ArrayList<>(
                  List.of(
                      trace, shape.service().toString(), Words.of(quota), Words.percent(delay)));
          int last = rules.workload().horizonCount() - 1;
          cells.addAll(compare(search, rules.maximize(shape.service(), last), times));
          table.row(cells);
        }
      }
    }
    table.note("Each cost is divided by that after " + Words.of(times.get(2)) + ".");
    return true;
  }

  /** A search that reaches its gap is not followed by a longer one, which would stop there too. */
  private static List<String> compare(
      MinimumCost search, HorizonFlexibility maximum, List<Duration> times) {
    List<Cost> costs = new ArrayList<>();
    Optional<Cost> latest = Optional.empty();
    for (Duration time : times) {
      latest =
          latest
              .filter(cost -> cost.gap() <= SearchSuite.GAP)
              .or(
                  () ->
                      search
                          .timeLimit(time)
                          .minimize(maximum, Target.share(1))
                          .map(HorizonCost::cost));
      latest.ifPresent(costs::add);
    }
    return latest
        .map(
            last ->
                List.of(
                    String.format(Locale.ROOT, "%.2f", costs.get(0).total() / last.total()),
                    String.format(Locale.ROOT, "%.2f", costs.get(1).total() / last.total()),
                    Words.percent(last.gap())))
        .orElse(List.of("no flexibility", "", ""));
  }
}

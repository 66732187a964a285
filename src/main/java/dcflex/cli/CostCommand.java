package dcflex.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.model.Service;
import dcflex.model.Tariff;
import dcflex.solver.Cost;
import dcflex.solver.CostResult;
import dcflex.solver.Flexibility;
import dcflex.solver.HorizonCost;
import dcflex.solver.MinimumCost;
import dcflex.solver.Target;
import dcflex.trace.DataCentre;
import dcflex.workload.Horizon;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.Row;

@Command(
    name = "cost",
    description = "Find the lowest cost at which a centre can deliver a load reduction.",
    sortOptions = false)
final class CostCommand implements Runnable {
  private static final int IDS_SHOWN = 10;

  @Spec CommandSpec spec;
  @Mixin ProblemOptions options;

  @Option(
      names = "--share",
      paramLabel = "SHARE",
      description = "The reduction to deliver, as a share of the maximum flexibility, such as 0.5.")
  @Nullable Double share;

  @Option(
      names = "--target-kw",
      paramLabel = "KW",
      description = "Instead of --share: the reduction to deliver, in kW.")
  @Nullable Double targetKw;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      description = "How long to search in each horizon (default: 60s).")
  Duration timeLimit = Duration.ofSeconds(60);

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      description =
          "Stop once the cost is proven to lie within this share of the optimum (default: 0.005).")
  double gap = 0.005;

  @Mixin TariffOptions prices;

  @Mixin OutputOptions output;

  @Mixin ExportOptions export;

  @Override
  public void run() {
    export.check();
    Target target = target();
    Tariff tariff = prices.tariff();
    Service service = options.service();
    Flexibility flexibility = options.flexibility();
    DataCentre centre = flexibility.workload().centre();
    Facility facility = prices.facility(centre.capacity());
    long began = System.nanoTime();
    MinimumCost search = MinimumCost.of(flexibility).tariff(tariff).timeLimit(timeLimit).gap(gap);
    CostResult result = search.minimize(service, target);
    double seconds = (System.nanoTime() - began) / 1e9;
    Provenance provenance =
        search
            .provenance()
            .and(service.provenance())
            .with("share", share)
            .with("target_kw", targetKw)
            .with("power", prices.power.model());
    output.save(result.horizons().stream().map(HorizonCost::schedule).toList(), provenance);
    export.write(
        result.horizons(),
        flexibility.workload().horizonCount(),
        solved -> {
          int index = solved.schedule().problem().horizon().index();
          return search.model(result.maximum().horizon(index), target).orElseThrow();
        });
    if (export.file != null && result.horizons().size() < result.maximum().horizons().size()) {
      Progress.warn("A horizon with no flexibility has no cost, so no model is written for it.");
    }
    double kw = facility.kilowatts(result.maximum().normalized());
    double ofPeak = facility.shareOfPeak(result.maximum().normalized());
    PrintWriter out = spec.commandLine().getOut();
    if (output.json) {
      out.println(
          provenance
              .addTo(toJson(centre, result))
              .put("solve_seconds", seconds)
              .put("flexibility_kw", kw)
              .put("share_of_peak_power", ofPeak));
      return;
    }
    out.printf(
        "%s can give up %s kW, %s%% of its peak power, for %s.%nCost of the target: %s.%n",
        centre.label(),
        Words.of(kw),
        Words.of(100 * ofPeak),
        service.labelOn(flexibility.workload()),
        result);
    boolean capped = !flexibility.powerCurve().caps().isEmpty();
    if (capped || prices.power.isGiven()) {
      out.printf("Power: %s.%n", prices.power.model().withCurve(flexibility.powerCurve()));
    }
    for (HorizonCost horizon : result.horizons()) {
      out.printf(
          "  from %s: %s kW at %s USD/kWh, %s delayed%s%n",
          horizon.schedule().problem().horizon().start(),
          Words.of(horizon.targetKw()),
          Words.of(horizon.cost().total()),
          Words.count(horizon.delays().rowCount(), "job"),
          capped
              ? "; caps save "
                  + Words.percent(horizon.schedule().energySavedShare())
                  + " of the energy given up"
              : "");
      printIds(out, horizon);
    }
  }

  /** Names the first delayed jobs, where the log has ids. */
  private static void printIds(PrintWriter out, HorizonCost result) {
    Horizon horizon = result.schedule().problem().horizon();
    List<String> ids =
        result.delays().intColumn("job").asList().stream()
            .flatMap(job -> horizon.ids(job).stream())
            .toList();
    if (!ids.isEmpty()) {
      String more =
          ids.size() > IDS_SHOWN
              ? " and " + (ids.size() - IDS_SHOWN) + " more, which --json lists"
              : "";
      out.printf(
          "    ids: %s%s%n",
          String.join(", ", ids.subList(0, Math.min(IDS_SHOWN, ids.size()))), more);
    }
  }

  private Target target() {
    if (share != null && targetKw == null) {
      return Target.share(share);
    }
    if (share != null || targetKw == null) {
      throw new InputException("Give either --share or --target-kw.");
    }
    return Target.kilowatts(targetKw);
  }

  private static ObjectNode toJson(DataCentre centre, CostResult result) {
    ObjectNode json = FlexCommand.toJson(centre, result.maximum());
    put(json, result.cost());
    result.gap().ifPresent(worst -> json.put("gap", worst));
    OptionalDouble yearly = result.usdPerYear();
    json.put("cost_usd_per_year", yearly.isPresent() ? yearly.getAsDouble() : null);
    for (JsonNode node : json.get("horizons")) {
      ObjectNode entry = (ObjectNode) node;
      Optional<HorizonCost> horizon = result.horizon(entry.get("index").asInt());
      put(entry, horizon.map(HorizonCost::cost));
      entry.put("target_kw", horizon.map(HorizonCost::targetKw).orElse(0.0));
      entry.put(
          "energy_saved_share", horizon.map(h -> h.schedule().energySavedShare()).orElse(null));
      ArrayNode delayed = entry.putArray("delayed_jobs");
      horizon.ifPresent(
          h ->
              h.delays()
                  .forEach(row -> put(delayed.addObject(), row, h.schedule().problem().horizon())));
    }
    return json;
  }

  private static void put(ObjectNode json, Row job, Horizon horizon) {
    json.put("job", job.getInt("job"))
        .put("start", job.getInstant("start").toString())
        .put("resources", job.getDouble("resources"))
        .put("delay_hours", job.getDouble("delay (h)"));
    horizon.ids(job.getInt("job")).forEach(json.putArray("ids")::add);
  }

  /** With no cost the values are null: 0 would be a lie. */
  private static void put(ObjectNode json, Optional<Cost> cost) {
    json.put("average_cost_usd_per_kwh", cost.map(Cost::total).orElse(null));
    json.put("delay_cost_usd_per_kwh", cost.map(Cost::delay).orElse(null));
    json.put("energy_cost_usd_per_kwh", cost.map(Cost::energy).orElse(null));
    json.put("lower_bound_usd_per_kwh", cost.map(Cost::lowerBound).orElse(null));
    json.put("gap", cost.map(Cost::gap).orElse(null));
  }
}

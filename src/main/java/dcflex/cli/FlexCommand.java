package dcflex.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.economics.Facility;
import dcflex.internal.Provenance;
import dcflex.internal.Words;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.solver.FirmFlexibility;
import dcflex.solver.Flexibility;
import dcflex.solver.FlexibilityResult;
import dcflex.solver.HorizonFlexibility;
import dcflex.trace.DataCentre;
import dcflex.workload.Workload;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "flex",
    description = "Find the largest load reduction that a centre can deliver when the grid calls.",
    sortOptions = false)
final class FlexCommand implements Runnable {
  private static final String FIRM = "firm_flexibility";
  private static final String RELIABLE = "firm_flexibility_95";

  @Spec CommandSpec spec;
  @Mixin ProblemOptions options;

  @Option(
      names = "--firm",
      description =
          "Also find the firm flexibility: the reduction that every call gets, rather than the"
              + " mean.")
  boolean firm;

  @Option(
      names = "--draws",
      paramLabel = "N",
      description =
          "Also draw the calls' times N times, 20 at least, and find the firm flexibility that a"
              + " new draw reaches with a probability of 95%%.")
  @Nullable Integer draws;

  @Mixin PowerOptions power;

  @Mixin OutputOptions output;

  @Mixin ExportOptions export;

  @Override
  public void run() {
    export.check();
    PowerModel watts = power.model();
    Service service = options.service();
    Flexibility flexibility = options.flexibility();
    FlexibilityResult result = flexibility.maximize(service);
    Map<String, Double> more = new LinkedHashMap<>();
    if (firm || draws != null) {
      more.put(FIRM, FirmFlexibility.of(flexibility, service).normalized());
    }
    if (draws != null) {
      more.put(RELIABLE, FirmFlexibility.metIn(0.95, draws, flexibility, service));
    }
    Provenance provenance =
        flexibility
            .provenance()
            .and(service.provenance())
            .with("power", watts)
            .with("draws", draws);
    output.save(result.horizons().stream().map(HorizonFlexibility::schedule).toList(), provenance);
    Workload workload = flexibility.workload();
    export.write(
        result.horizons(),
        workload.horizonCount(),
        solved -> flexibility.model(service, solved.horizon().index()));
    PrintWriter out = spec.commandLine().getOut();
    DataCentre centre = workload.centre();
    double kw = Facility.of(centre.capacity(), watts).kilowatts(result.normalized());
    if (output.json) {
      ObjectNode json = toJson(centre, result);
      more.forEach(json::put);
      if (power.isGiven()) {
        json.put("flexibility_kw", kw);
      }
      out.println(provenance.addTo(json));
      return;
    }
    out.printf(
        "%s can give up %s%% of its capacity (%s of %s) for %s.%n",
        centre.label(),
        Words.of(100 * result.normalized()),
        Words.of(result.normalized() * centre.capacity()),
        Words.of(centre.capacity()),
        service.labelOn(workload));
    if (power.isGiven()) {
      out.printf(
          "That is %s kW, with %s.%n", Words.of(kw), watts.withCurve(flexibility.powerCurve()));
    } else if (!flexibility.powerCurve().caps().isEmpty()) {
      out.printf(
          "That is a share of the power above idle, with the power curve %s.%n",
          flexibility.powerCurve());
    }
    for (HorizonFlexibility horizon : result.horizons()) {
      out.printf(
          "  from %s: %s%% (%s)%n",
          horizon.horizon().start(), Words.of(100 * horizon.normalized()), horizon.solver());
    }
    more.forEach(
        (key, value) ->
            out.printf(
                "Firm, in every activation%s: %s%%.%n",
                key.equals(FIRM) ? "" : " of 95% of the draws", Words.of(100 * value)));
  }

  static ObjectNode toJson(DataCentre centre, FlexibilityResult result) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("trace", centre.label());
    json.put("normalized_flexibility", result.normalized());
    json.put("simulated_calls_per_year", result.simulatedCallsPerYear());
    json.put("solve_seconds", (double) result.solveTime().toNanos() / 1e9);
    ArrayNode horizons = json.putArray("horizons");
    for (HorizonFlexibility horizon : result.horizons()) {
      horizons
          .addObject()
          .put("index", horizon.horizon().index())
          .put("start", horizon.horizon().start().toString())
          .put("jobs", horizon.horizon().jobs().size())
          .put("activations", horizon.schedule().problem().activations().size())
          .put("normalized_flexibility", horizon.normalized())
          .put("solver", horizon.solver())
          .put("fell_back", horizon.fellBack());
    }
    return json;
  }
}

package dcflex.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.io.AtomicFile;
import dcflex.internal.results.Schema;
import dcflex.internal.results.Tables;
import dcflex.model.PowerModel;
import dcflex.model.Tariff;
import dcflex.report.CalculatorPage;
import dcflex.solver.Flexibility;
import dcflex.study.Calculator;
import dcflex.study.Study;
import dcflex.trace.Centres;
import dcflex.trace.Traces;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.Table;

@Command(
    name = "scale",
    description =
        "Estimate your centre's flexibility and its cost for every service, by scaling stored"
            + " results to its size, power and prices.",
    sortOptions = false)
final class ScaleCommand implements Runnable {
  private static final int DRAWS = 3;

  @Spec CommandSpec spec;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "The size of your machine, in GPUs, cores or nodes.")
  @Nullable Double capacity;

  @Mixin TariffOptions prices;

  @Option(
      names = "--like",
      paramLabel = "NAME",
      description =
          "The centre whose jobs yours resemble: venus (AI, the default) or theta"
              + " (general-purpose). For any other name in `dcflex data list`, the results are"
              + " computed first.")
  String like = "venus";

  @Option(
      names = "--share",
      paramLabel = "SHARE",
      description =
          "The share of the maximum flexibility that you offer. Results for 0.25, 0.5, 0.75 and 1"
              + " are stored (default: 0.5).")
  double share = 0.5;

  @Option(
      names = "--dynamic-quota",
      paramLabel = "K",
      description =
          "Let jobs borrow idle resources to catch up. K is the speed gained from twice the"
              + " resources: 0.5 means 50%% faster. Results for 0 and 0.5 are stored (default: 0,"
              + " which is off).")
  double dynamicQuota;

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Option(
      names = "--page",
      paramLabel = "FILE.html",
      description = "Write the calculator as a web page with sliders, instead of printing a table.")
  @Nullable Path page;

  @Override
  public void run() {
    Study study = Study.withDraws(DRAWS);
    if (page != null) {
      AtomicFile.write(page, CalculatorPage.html(study, Centres.of("open").pair()));
      return;
    }
    if (capacity == null) {
      throw new InputException("Give --capacity with your GPUs, cores or nodes, or --page.");
    }
    Tariff tariff = prices.ownTariff();
    PowerModel power = prices.power.model();
    Flexibility settings = Flexibility.of(Traces.open(like)).dynamicQuota(dynamicQuota);
    Table table = Calculator.of(study, settings, share).table(capacity, power, tariff);
    Provenance provenance =
        settings
            .provenance()
            .with(tariff)
            .with("power", power)
            .with("scaled_to_capacity", capacity)
            .with("share", share)
            .with("draws", DRAWS);
    spec.commandLine()
        .getOut()
        .println(
            json
                ? provenance.addTo(toJson(table).put("power_model", power.toString())).toString()
                : Tables.text(table));
  }

  private static ObjectNode toJson(Table table) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("basis", table.name());
    ArrayNode services = json.putArray("services");
    table.forEach(
        row ->
            services
                .addObject()
                .put("hours", row.getDouble(Schema.HOURS.name()))
                .put("per_year", row.getDouble(Schema.PER_YEAR.name()))
                .put("flexibility_kw", row.getDouble(Schema.MAXIMUM_KW.name()))
                .put("offer_kw", row.getDouble(Schema.OFFER_KW.name()))
                .put("offer_share_of_peak_power", row.getDouble(Schema.SHARE_OF_PEAK.name()))
                .put("cost_usd_per_year", row.getDouble(Schema.YEARLY_COST.name()))
                .put("break_even_usd_per_kwh", row.getDouble(Schema.BREAK_EVEN.name()))
                .put("lower_bound_usd_per_kwh", row.getDouble(Schema.BREAK_EVEN_BOUND.name()))
                .put("gap", row.getDouble(Schema.GAP.name())));
    return json;
  }
}

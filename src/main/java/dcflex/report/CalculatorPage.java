package dcflex.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.economics.Facility;
import dcflex.internal.Html;
import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Calculator;
import dcflex.study.Study;
import dcflex.study.internal.store.Figures;
import dcflex.trace.DataCentre;
import java.util.List;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The {@link Calculator} as a page with sliders, which needs no Java. */
public final class CalculatorPage {
  private static final Facility UNIT = new Facility(1, Tariff.NOMINAL.powerKw(), 0);
  private static final Tariff FREE_ENERGY =
      new Tariff(
          Tariff.NOMINAL.priceReduction(),
          Tariff.NOMINAL.hourlyPrice(),
          Tariff.NOMINAL.powerKw(),
          0);

  private CalculatorPage() {}

  /** For these centres' jobs, with and without dynamic quota, at four shares. */
  public static String html(Study study, List<DataCentre> centres) {
    ObjectNode stored = JsonNodeFactory.instance.objectNode();
    ObjectNode nominal =
        stored
            .putObject("nominal")
            .put("delayPrice", Tariff.NOMINAL.delayPrice())
            .put("energyPrice", Tariff.NOMINAL.energyPrice());
    for (DataCentre centre : centres) {
      for (double quota : List.of(0.0, Figures.QUOTA)) {
        for (double share : Figures.SHARES) {
          Calculator calculator =
              Calculator.of(study, Flexibility.of(centre).dynamicQuota(quota), share);
          Table table = calculator.table(UNIT, Tariff.NOMINAL);
          table.columnNames().forEach(nominal.putArray("columns")::add);
          ObjectNode each =
              stored
                  .withArrayProperty("cases")
                  .addObject()
                  .put("like", centre.label())
                  .put("share", Words.percent(share))
                  .put(
                      "quota",
                      quota == 0
                          ? "off"
                          : "twice the resources run " + Words.percent(quota) + " faster")
                  .put("borrows", quota > 0)
                  .put("basis", table.name());
          addLines(
              each.putArray("lines"),
              table,
              Tables.numbers(calculator.table(UNIT, FREE_ENERGY), "break-even (USD/kWh)"));
        }
      }
    }
    return new Page("Flexibility calculator")
        .paragraph(
            "How much power could your data centre give up, and at what price would that break"
                + " even? This scales stored results for real clusters, with jobs up to 20% late,"
                + " so it holds as far as your jobs resemble theirs. For your own jobs, use dcflex"
                + " report.")
        .markup(
            "<script id=\"stored\" type=\"application/json\">" + Html.script(stored) + "</script>")
        .markup(Page.resource("calculator.html"))
        .html();
  }

  private static void addLines(ArrayNode lines, Table table, double[] delay) {
    for (Row row : table) {
      lines
          .addObject()
          .put("hours", row.getDouble("hours"))
          .put("perYear", row.getDouble("per year"))
          .put("maximum", row.getDouble("maximum (kW)"))
          .put("offer", row.getDouble("offer (kW)"))
          .put("delay", delay[row.getRowNumber()])
          .put("energy", row.getDouble("break-even (USD/kWh)") - delay[row.getRowNumber()])
          .put("bound", row.getDouble("no less than"));
    }
  }
}

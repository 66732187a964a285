package dcflex.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.economics.Facility;
import dcflex.internal.Html;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Calculator;
import dcflex.study.Study;
import dcflex.trace.DataCentre;
import java.util.List;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;

/** The {@link Calculator} as a page with sliders, which needs no Java. */
public final class CalculatorPage {
  private static final Facility UNIT = new Facility(1, Tariff.NOMINAL.powerKw(), 0);

  /** The columns that the page's script fills, in its order. */
  private static final List<Quantity> SHOWN =
      List.of(
          Schema.HOURS,
          Schema.PER_YEAR,
          Schema.MAXIMUM_KW,
          Schema.OFFER_KW,
          Schema.SHARE_OF_PEAK,
          Schema.YEARLY_COST,
          Schema.BREAK_EVEN,
          Schema.BREAK_EVEN_BOUND,
          Schema.GAP);

  private CalculatorPage() {}

  /** The page for these centres' jobs, with and without dynamic quota, at four shares. */
  public static String html(Study study, List<DataCentre> centres) {
    ObjectNode stored = JsonNodeFactory.instance.objectNode();
    ObjectNode nominal =
        stored
            .putObject("nominal")
            .put("delayPrice", Tariff.NOMINAL.delayPrice())
            .put("energyPrice", Tariff.NOMINAL.energyPrice());
    SHOWN.stream().map(Quantity::heading).forEach(nominal.putArray("columns")::add);
    for (DataCentre centre : centres) {
      for (double quota : List.of(0.0, Study.STORED_QUOTA)) {
        for (double share : Study.STORED_SHARES) {
          Table table =
              Calculator.of(study, Flexibility.of(centre).dynamicQuota(quota), share)
                  .table(UNIT, Tariff.NOMINAL);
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
          addLines(each.putArray("lines"), table);
        }
      }
    }
    return new Page("Flexibility calculator")
        .markup(
            "<script id=\"stored\" type=\"application/json\">" + Html.script(stored) + "</script>")
        .markup(Page.resource("calculator.html"))
        .html();
  }

  private static void addLines(ArrayNode lines, Table table) {
    for (Row row : table) {
      lines
          .addObject()
          .put("hours", row.getDouble(Schema.HOURS.name()))
          .put("perYear", row.getDouble(Schema.PER_YEAR.name()))
          .put("maximum", row.getDouble(Schema.MAXIMUM_KW.name()))
          .put("offer", row.getDouble(Schema.OFFER_KW.name()))
          .put("cost", row.getDouble(Schema.BREAK_EVEN.name()))
          .put("energy", row.getDouble(Schema.ENERGY_PART.name()))
          .put("bound", row.getDouble(Schema.BREAK_EVEN_BOUND.name()));
    }
  }
}

package dcflex.report;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.economics.Facility;
import dcflex.internal.Html;
import dcflex.internal.Words;
import dcflex.internal.results.Quantity;
import dcflex.internal.results.Schema;
import dcflex.model.PowerModel;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.study.Calculator;
import dcflex.study.Study;
import dcflex.trace.DataCentre;
import java.util.List;

/** The {@link Calculator} as a page with sliders, which needs no Java. */
public final class CalculatorPage {
  private static final Facility UNIT = Facility.of(1, PowerModel.NOMINAL);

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
          Calculator calculator =
              Calculator.of(study, Flexibility.of(centre).dynamicQuota(quota), share);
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
                  .put("basis", calculator.basis());
          addLines(each.putArray("lines"), calculator.rows(UNIT, Tariff.NOMINAL));
        }
      }
    }
    return new Page("Flexibility calculator")
        .markup(
            "<script id=\"stored\" type=\"application/json\">" + Html.script(stored) + "</script>")
        .markup(Page.resource("calculator.html"))
        .html();
  }

  private static void addLines(ArrayNode lines, List<Calculator.Row> rows) {
    for (Calculator.Row row : rows) {
      lines
          .addObject()
          .put("hours", row.hours())
          .put("perYear", row.perYear())
          .put("maximum", row.maximumKw())
          .put("offer", row.offerKw())
          .put("cost", row.cost().total())
          .put("energy", row.cost().energy())
          .put("bound", row.cost().lowerBound());
    }
  }
}

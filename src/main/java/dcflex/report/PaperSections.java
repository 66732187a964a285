package dcflex.report;

import dcflex.economics.CatalogueMarket;
import dcflex.economics.Earnings;
import dcflex.economics.SupplyCurve.Offer;
import dcflex.internal.Words;
import dcflex.internal.results.Result;
import dcflex.internal.results.ResultRows;
import dcflex.internal.results.ResultTable;
import dcflex.plot.Plots;
import dcflex.study.Study;
import java.util.List;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The sections of a report that follow the paper's model. */
record PaperSections(Findings found) {
  private static final int EVENTS_SHOWN = 5;

  void addTo(Page page, Proposal proposal) {
    page.paragraph(
            "Do not sign from these figures. The paper's model knows every call and run time in"
                + " advance, which raises them. It also cuts the window into horizons, and no work"
                + " may cross a horizon's end, which lowers them. So they can lie above or below"
                + " what the controller achieves.")
        .paragraph(new PaperSummary(found).text());
    if (!found.power().equals(proposal.operation().power())) {
      page.paragraph("Unlike the controller's, these kW rest on " + found.power() + ".");
    }
    proposal
        .unmetered()
        .ifPresent(
            promise ->
                page.subheading("The controller, measured as in the paper")
                    .paragraph(
                        "This is for calls of two hours once a day. " + promise.onThisWindow()));
    page.subheading("How busy it is")
        .chart(Plots.utilisation(Study.withDraws(1).utilisation(found.settings().workload())));
    power(page);
    if (!found.curve().offers().isEmpty()) {
      page.subheading("What it costs")
          .paragraph(
              "For calls of two hours once a day. The cost is the price that late jobs lose, plus"
                  + " any extra energy. An offer pays where the price exceeds its average cost. Of"
                  + " these offers, the largest whose marginal cost is below the price earns most."
                  + " The search may stop"
                  + " before it has proven a schedule the cheapest: the gap is the share of the"
                  + " cost that might still be saved.")
          .chart(Plots.supplyCurve(found.curve()))
          .table(found.curve().table().setName(""));
    }
    markets(page);
    found.offer(1).ifPresent(whole -> panel(page, whole));
  }

  private void power(Page page) {
    String reliable =
        found.reliable().isPresent()
            ? "Over %d random draws of the calls' times, the lowest firm amount is %s kW. A new draw meets that with a probability of at least %s, provided that the calls are known in advance."
                .formatted(
                    Findings.DRAWS,
                    found.kw(found.reliable().getAsDouble()),
                    Words.percent(Findings.RELIABILITY))
            : "The time limit did not allow further draws of the calls' times; with a longer one,"
                + " this page gives the amount that is firm in "
                + Words.percent(Findings.RELIABILITY)
                + " of them.";
    page.subheading("How much it can give up")
        .paragraph(
            "Each cell is the average over calls of that length and frequency, at random times. A single call may get far less: for two hours once a day the average is %s kW, and for the same times %s kW is firm, that is, delivered in every call. %s A call near a horizon's end gets almost nothing, so these firm amounts say little about what can be promised."
                .formatted(found.kw(found.maximum()), found.kw(found.firm()), reliable))
        .chart(Plots.heatMaps(found.maps().table(ResultTable.HEAT_MAPS), found.facility()));
  }

  private void markets(Page page) {
    page.subheading("What it would have earned")
        .paragraph(
            "NEM is the spot market of New South Wales, aFRR is Germany's automatic frequency"
                + " restoration reserve, DFS is Great Britain's Demand Flexibility Service, and"
                + " ERCOT is the real-time market of Texas. In each real price spike, the centre"
                + " gives up as much power as is profitable, which may be none. The markets are"
                + " alternatives: their profits do not add up.");
    found.earnings().stream()
        .map(Earnings::table)
        .reduce(Table::append)
        .ifPresent(
            all ->
                page.table(
                    all.setName(
                        "The gap is the share of the upper bound on profit that the search did not"
                            + " reach. Jobs are counted as "
                            + found.jobs()
                            + ".")));
    for (Earnings market : found.earnings()) {
      Table events = market.events();
      page.minorHeading(market.market()).paragraph(market.table().name());
      if (events.isEmpty()) {
        page.paragraph("No event was found worth accepting.");
      } else {
        page.table(
            events
                .first(EVENTS_SHOWN)
                .setName(
                    events.name()
                        + (events.rowCount() > EVENTS_SHOWN
                            ? " The largest " + EVENTS_SHOWN + " are shown."
                            : "")));
      }
    }
    for (CatalogueMarket market : found.lacking()) {
      page.minorHeading(market.label())
          .paragraph(
              "Its price series is not available, so there is no back-test. This falls back to its"
                  + " price percentiles, against the cost of offering half of the maximum.");
      found
          .offer(0.5)
          .ifPresent(half -> page.table(market.percentiles().against(half.averageCost())));
    }
  }

  private void panel(Page page, Offer whole) {
    ResultRows panel = found.others();
    List<Result> others = panel.rows();
    Result own = found.beside(others.get(0), whole);
    long dearer =
        others.stream().filter(other -> other.cost().bound() > own.cost().value()).count();
    long cheaper =
        others.stream().filter(other -> other.cost().value() < own.cost().bound()).count();
    long undecided = others.size() - dearer - cheaper;
    page.subheading("How it compares with other centres")
        .paragraph(
            ("Of %d other real clusters with public traces, %d give up a smaller share of their"
                 + " capacity for two hours once a day. At the same prices, each kWh of the maximum"
                 + " costs more at %d of them and less at %d%s. They are computed with 20%% delay"
                 + " and no further option, such as power caps.")
                .formatted(
                    others.size(),
                    others.stream()
                        .filter(other -> other.flexibility().value() < own.flexibility().value())
                        .count(),
                    dearer,
                    cheaper,
                    undecided > 0 ? "; the gaps leave " + undecided + " undecided" : ""))
        .chart(
            Plots.flexibilityAgainstCost(
                ResultTable.PANEL.write(
                    Stream.concat(others.stream(), Stream.of(own)).toList(),
                    "The results for the others: "
                        + panel.caption()
                        + " This centre's gap is "
                        + Words.percent(whole.gap())
                        + ".")));
  }
}

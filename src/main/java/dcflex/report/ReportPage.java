package dcflex.report;

import static dcflex.internal.results.Tables.COST;

import dcflex.economics.Earnings;
import dcflex.economics.Market;
import dcflex.economics.SupplyCurve.Offer;
import dcflex.internal.Words;
import dcflex.internal.results.Tables;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.plot.Plots;
import dcflex.study.Study;
import dcflex.trace.Trace;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import tech.tablesaw.api.Table;

/** Puts findings into words. */
record ReportPage(Findings found) {
  private static final int EVENTS_SHOWN = 5;

  /** The three sentences that the page opens with. */
  String answer() {
    List<Offer> offers = found.curve().offers();
    String power =
        "%s can give up %s kW, %s of its peak power, in the average call of two hours once a day with no job more than %s late, and %s kW in every such call%s."
            .formatted(
                found.centre().label(),
                kw(found.maximum()),
                Words.percent(found.facility().shareOfPeak(found.maximum())),
                Words.percent(found.settings().rules().maxDelay()),
                kw(found.reliable().orElse(found.firm())),
                found.reliable().isPresent()
                    ? " for " + Words.percent(Findings.RELIABILITY) + " of random timings"
                    : " for one random timing");
    String cost =
        offers.isEmpty()
            ? "With nothing to give up, there is no cost to state."
            : "Offering half of the average costs %s USD for each kWh given up, and offering all of it %s."
                .formatted(round(offer(0.5).averageCost()), round(offer(1).averageCost()));
    return String.join(" ", power, cost, money());
  }

  private String money() {
    if (found.earnings().isEmpty()) {
      return "No market's price history could be had, so the costs are compared with price"
          + " percentiles instead of being back-tested.";
    }
    Earnings best = found.earnings().get(0);
    return best.profit() == 0
        ? "At the past prices tested, no profitable way to sell it was found."
        : "Had it known past prices in advance, it would have made about %s USD a year in the best market tested, %s, which is an upper estimate%s."
            .formatted(
                round(best.profit()),
                best.table().getString(0, "market"),
                best.coverage() < 1
                    ? " from " + Words.percent(best.coverage()) + " of its prices"
                    : "");
  }

  String html() {
    Page page = new Page("Grid flexibility of " + found.centre().label()).paragraph(answer());
    page.heading("How busy it is")
        .chart(Plots.utilisation(Study.withDraws(1).utilisation(found.settings().workload())));
    power(page);
    if (!found.curve().offers().isEmpty()) {
      page.heading("What it costs")
          .paragraph(
              "For calls of two hours once a day. The cost is the price that late jobs lose, plus"
                  + " any extra energy. An offer pays where the price exceeds its average cost, and"
                  + " earns most about where the price meets the marginal cost. The search may stop"
                  + " before it has proven a schedule the cheapest: the gap is the share of the"
                  + " cost that might still be saved.")
          .chart(Plots.supplyCurve(found.curve()))
          .table(found.curve().table().setName(""));
    }
    markets(page);
    if (!found.curve().offers().isEmpty()) {
      panel(page);
    }
    return page.heading("Assumptions").list(assumptions()).html();
  }

  private void power(Page page) {
    String reliable =
        found.reliable().isPresent()
            ? "Over %d random draws of the calls' times, %s kW is firm in %s of the draws: that is the figure to promise."
                .formatted(
                    Findings.DRAWS,
                    kw(found.reliable().getAsDouble()),
                    Words.percent(Findings.RELIABILITY))
            : "The time limit did not allow further draws of the calls' times; with a longer one,"
                + " this page gives the amount that is firm in "
                + Words.percent(Findings.RELIABILITY)
                + " of them.";
    page.heading("How much it can give up")
        .paragraph(
            "Each cell is the average over calls of that length and frequency, at random times. A single call may get far less: for two hours once a day the average is %s kW, and for the same times %s kW is firm, that is, delivered in every call. %s"
                .formatted(kw(found.maximum()), kw(found.firm()), reliable))
        .chart(Plots.heatMaps(found.maps(), found.facility()));
  }

  private void markets(Page page) {
    page.heading("What it would have earned")
        .paragraph(
            "NEM is the spot market of New South Wales, AFRR is Germany's automatic frequency"
                + " restoration reserve, and DFS is Great Britain's Demand Flexibility Service."
                + " Each real price event is met with as much power as pays, or declined. The"
                + " markets are alternatives: their profits do not add up.");
    found.earnings().stream()
        .map(Earnings::table)
        .reduce(Table::append)
        .ifPresent(
            all ->
                page.table(
                    all.setName(
                        "The gap is the share of the proven ceiling that the search did not reach."
                            + " Jobs are counted as "
                            + jobs()
                            + ".")));
    for (Earnings market : found.earnings()) {
      Table events = market.events();
      page.subheading(market.table().getString(0, "market")).paragraph(market.table().name());
      if (events.isEmpty()) {
        page.paragraph("No event was found worth accepting.");
      } else {
        page.table(
            events
                .first(EVENTS_SHOWN)
                .setName(
                    events.name()
                        + " The largest come first; "
                        + Math.min(EVENTS_SHOWN, events.rowCount())
                        + " are shown."));
      }
    }
    for (Market market : found.lacking()) {
      page.subheading(market.name())
          .paragraph(
              "Its price series could not be had, so there is no back-test. This falls back to its"
                  + " price percentiles, against the cost of offering half of the maximum.");
      if (!found.curve().offers().isEmpty()) {
        page.table(market.percentiles().against(offer(0.5).averageCost()));
      }
    }
  }

  private void panel(Page page) {
    Offer whole = offer(1);
    Table panel = found.panel(whole);
    int others = panel.rowCount() - 1;
    page.heading("Its place among other centres")
        .paragraph(
            ("Of %d real clusters with public traces, %d give up a smaller share of their capacity"
                 + " for two hours once a day, and %d would pay more for each kWh of their maximum"
                 + " at the same prices. They are computed with 20%% delay and no further option.")
                .formatted(
                    others,
                    Tables.where(panel, "flexibility", other -> other < found.maximum()).rowCount(),
                    Tables.where(panel, COST, other -> other > whole.averageCost()).rowCount()))
        .chart(Plots.flexibilityAgainstCost(panel));
  }

  private List<String> assumptions() {
    Workload workload = found.settings().workload();
    Rules rules = found.settings().rules();
    Trace trace = found.centre().trace();
    Tariff tariff = found.tariff();
    String skipped =
        trace.skipped().stream()
            .map(each -> each.count() + " as " + each.reason().replace('_', ' '))
            .collect(Collectors.joining(", "));
    long pinned =
        workload.horizons().stream()
            .flatMap(horizon -> horizon.jobs().stream())
            .filter(Job::pinned)
            .count();
    boolean early =
        workload.horizons().stream()
            .flatMap(horizon -> horizon.jobs().stream())
            .anyMatch(job -> job.release() < job.start());
    return List.of(
        "The scheduler knows every call and every job's run time in advance, and the market accepts"
            + " every offer. Real earnings would be lower.",
        "The trace has %d jobs; records skipped: %s. The study covers %d horizon(s) of %s from %s, in steps of %s, with jobs as %s."
            .formatted(
                trace.size(),
                skipped.isEmpty() ? "none" : skipped,
                workload.horizonCount(),
                Words.of(workload.horizonLength()),
                found.centre().start(),
                Words.of(workload.horizon(0).step()),
                jobs()),
        "The centre has %s GPUs, cores or nodes. Each draws %s kW when busy and nothing when idle; a further %s kW is drawn whatever the load."
            .formatted(
                Words.amount(found.facility().capacity()),
                Words.of(tariff.powerKw()),
                Words.amount(found.facility().fixedPowerKw())),
        "Each is worth %s USD an hour, and a job that ends 10%% late loses %s of its price. So a kWh of work done late costs at least %s USD; every cost here grows in step with that."
            .formatted(
                Words.of(tariff.hourlyPrice()),
                Words.percent(0.1 * tariff.priceReduction()),
                Words.of(tariff.delayPrice())),
        "Jobs can be slowed or paused. A pause loses %s, and pauses may take 1%% of a job's run time. %s %s"
            .formatted(
                Words.of(rules.preemption()),
                early
                    ? "Jobs may run from their submission, at no cost."
                    : "No job starts earlier than it did.",
                pinned > 0
                    ? pinned + " protected job(s) or group(s) never change."
                    : "No job is protected from change."),
        rules.dynamicQuota() > 0
            ? "Jobs may borrow idle resources: twice as many run %s faster, and the extra energy costs %s USD/kWh."
                .formatted(Words.percent(rules.dynamicQuota()), Words.of(tariff.energyPrice()))
            : "Jobs borrow no idle resources to catch up.",
        "A kWh given up earns the market's price. Buying it back later at ordinary prices, fees,"
            + " penalties and minimum bids are left out. Prices and jobs come from different years"
            + " and places, and are paired by weekday and hour.",
        "Prices: AEMO; Bundesnetzagentur | SMARD.de; supported by National Energy SO Open Data."
            + " Method: Zhou, Paredes, Essayeh and Morstyn, arXiv 2410.17435, as extended by"
            + " dcflex.");
  }

  private String jobs() {
    OptionalInt groups = found.settings().workload().groupsPerDay();
    return groups.isPresent() ? "groups, at most " + groups.getAsInt() + " a day" : "they ran";
  }

  private Offer offer(double share) {
    return found.curve().offers().stream()
        .filter(offer -> offer.share() == share)
        .findFirst()
        .orElseThrow();
  }

  private String kw(double normalized) {
    return round(found.facility().kilowatts(normalized < 1e-6 ? 0 : normalized));
  }

  /** Three digits, with separators. */
  private static String round(double value) {
    double rounded = Words.rough(value);
    return rounded >= 1000 ? String.format(Locale.ROOT, "%,.0f", rounded) : Words.of(rounded);
  }
}

package dcflex.report;

import dcflex.grid.Limit;
import dcflex.internal.Words;
import dcflex.operation.Connection;
import dcflex.operation.ConnectionRun;
import dcflex.operation.Operation;
import dcflex.operation.Sizing;
import dcflex.plot.GridPlots;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The lowest constant connection of a centre, and how it fares under a limit that was given.
 *
 * @param fullKw what the site draws with every resource busy
 */
record ConnectionSection(Sizing lowest, double fullKw, Optional<Limited> limited) {
  /**
   * A limit that the user gave.
   *
   * @param name words that can follow "under", and name no file
   * @param site gives the centre its size and its battery
   */
  record Question(Limit limit, String name, Function<Operation, Connection> site) {}

  record Limited(Question question, ConnectionRun run) {}

  /** The given limit comes first, since one that no site could keep is refused. */
  static ConnectionSection of(Operation operation, double capacity, Optional<Question> question) {
    Optional<Limited> limited =
        question.map(asked -> new Limited(asked, asked.site.apply(operation).under(asked.limit)));
    return new ConnectionSection(
        Connection.of(operation).lowestLimit(),
        operation.power().totalKilowatts(capacity, capacity),
        limited);
  }

  /** The lowest connection, and then whether a given limit is kept. */
  String summary() {
    return lowestInWords() + limited.map(each -> " " + verdict(each)).orElse("");
  }

  private String lowestInWords() {
    ConnectionRun.Totals totals = lowest.run().orElseThrow().totals();
    if (lowest.kilowatts() >= fullKw) {
      return "The lowest constant connection is that of the full machine, %s kW; slowing jobs does not lower it."
          .formatted(Amounts.atLeast(fullKw));
    }
    return totals.askedKwh() == 0
        ? "The lowest constant connection that the site keeps is its own peak, %s kW; slowing jobs does not lower it."
            .formatted(Amounts.atLeast(lowest.kilowatts()))
        : "By slowing jobs, the site could have kept to a constant connection of %s kW, against its peak of %s kW."
            .formatted(Amounts.atLeast(lowest.kilowatts()), Amounts.atLeast(totals.peakKw()));
  }

  private static String lateWork(ConnectionRun.Totals totals) {
    return totals.lateWorkShare() == 0
        ? "No job ends past its delay limit."
        : "Jobs with "
            + Words.share(totals.lateWorkShare())
            + " of the work end past their delay limit.";
  }

  private static String verdict(Limited each) {
    return "Under %s, the site%s %s."
        .formatted(
            each.question.name,
            each.run.scale() == 1
                ? ""
                : " at " + Words.separated(each.run.scale()) + " times its size",
            each.run.keepsTheLimit()
                ? "keeps within the limit"
                : each.run.totals().unservedKwh() > 0
                    ? "does not keep within the limit"
                    : "keeps within the limit only by making too much work late");
  }

  void addTo(Page page) {
    ConnectionRun.Totals totals = lowest.run().orElseThrow().totals();
    page.heading("The lowest constant connection")
        .paragraph(
            lowestInWords()
                + (totals.askedKwh() > 0 && lowest.kilowatts() < fullKw
                    ? " Over this window the delay costs %s USD. %s"
                        .formatted(Words.separated(totals.delayCostUsd()), lateWork(totals))
                    : "")
                + " This is with no battery and no contract, and other weeks may need more.");
    if (totals.peakKw() > 1.001 * fullKw) {
      page.note(
          "The full machine draws %s kW. The simulated peak lies above that, because the jobs overfill the machine at times, in the log or once they are rounded to whole steps."
              .formatted(Amounts.atLeast(fullKw)));
    }
    limited.ifPresent(each -> addLimit(page, each));
  }

  private static void addLimit(Page page, Limited each) {
    ConnectionRun run = each.run;
    ConnectionRun.Totals totals = run.totals();
    page.heading(each.question.limit.isGridRoom() ? "Within the grid's room" : "Under your limit")
        .paragraph(verdict(each))
        .list(outcome(run));
    if (totals.askedKwh() > 0) {
      page.chart(
          GridPlots.week(
              run.worstWeek().setName("The week in which the limit is hardest to keep.")));
    }
  }

  private static List<String> outcome(ConnectionRun run) {
    ConnectionRun.Totals totals = run.totals();
    List<String> items = new ArrayList<>();
    items.add(
        "With no limit it draws %s on average and %s at its peak."
            .formatted(Amounts.power(totals.meanKw()), Amounts.power(totals.peakKw())));
    if (totals.askedKwh() == 0) {
      items.add("The limit never binds, so no job is slowed.");
    } else {
      items.add(
          "It would be over the limit in %s of %s hours, by %s in all. Slowing jobs removes %s of that, for %s USD of delay. %s"
              .formatted(
                  Amounts.of(totals.limitedHours()),
                  Amounts.of(totals.hours()),
                  Amounts.energy(totals.askedKwh()),
                  Words.share(totals.deliveredShare()),
                  Words.separated(totals.delayCostUsd()),
                  lateWork(totals)));
    }
    if (totals.batteryKwh() > 0) {
      items.add("The battery gives " + Amounts.energy(totals.batteryKwh()) + ".");
    }
    if (totals.unservedKwh() > 0) {
      items.add(
          "That leaves %s over the limit, in %s hours. To leave nothing, it needs a battery of about %s and %s."
              .formatted(
                  Amounts.energy(totals.unservedKwh()),
                  Amounts.of(totals.unservedHours()),
                  Amounts.power(totals.batteryNeededKw()),
                  Amounts.energy(totals.batteryNeededKwh())));
    }
    if (run.jobsRepeated()) {
      items.add(
          "The limit has other dates than the jobs, so whole weeks of jobs are repeated through"
              + " it.");
    }
    if (!run.warnings().isEmpty()) {
      // A warning may name a file, which the page must not.
      items.add(
          "Check the %s on this limit that dcflex printed while it wrote this page."
              .formatted(Words.count(run.warnings().size(), "warning")));
    }
    return items;
  }
}

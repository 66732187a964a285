package dcflex.report;

import dcflex.internal.Words;
import dcflex.model.PowerModel;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.operation.Operation;
import dcflex.trace.Trace;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a report assumes, topic by topic, in whole sentences. */
record Assumptions(Findings found, Operation operation) {
  List<Page.Row> rows() {
    return List.of(
        row("The jobs", jobs()),
        row("Power", power()),
        row("The cost of delay", delay()),
        row("Pauses", pauses()),
        row(
            "The controller",
            operation.assumptions()
                + " It simulates every job by itself, with no borrowed resources and no early"
                + " start."),
        row(
            "Confidence",
            "A bound with 95% confidence covers the timing of the calls on this window's jobs."
                + " The amount to sign also allows for a change in the jobs, but not for a new"
                + " machine or a new kind of work."),
        row("The paper's model", paper()),
        row(
            "Markets",
            "In a back-test, a kWh given up earns the market's price. The work is made up at"
                + " another time, which may fall in a price spike that was declined, and what its"
                + " energy costs then is left out. So are fees, penalties and minimum bids. Prices"
                + " and jobs come from different years and places, and are paired by weekday and"
                + " hour."),
        row(
            "Sources",
            "The prices are from AEMO, from Bundesnetzagentur | SMARD.de and from ERCOT, and are"
                + " supported by National Energy SO Open Data. The method is that of Zhou, Paredes,"
                + " Essayeh and Morstyn, arXiv 2410.17435, as extended by dcflex."));
  }

  private static Page.Row row(String topic, String sentences) {
    return new Page.Row(topic, List.of(sentences), false);
  }

  /** The power model on which the controller's kW rest. */
  String power() {
    PowerModel power = operation.power();
    return "The kW rest on this power model: each %s draws %s kW when busy and %s when idle or paused. %s %s %s"
        .formatted(
            Amounts.resource(found.centre()),
            Words.of(power.busyKw()),
            power.idleKw() > 0 ? Words.of(power.idleKw()) + " kW" : "nothing",
            (power.pue() > 1
                    ? "Cooling and losses multiply that by " + Words.of(power.pue()) + " (the PUE)."
                    : "Cooling and losses do not grow with the load (a PUE of 1).")
                + (power.fixedKw() > 0
                    ? " A further " + Amounts.of(power.fixedKw()) + " kW is drawn at any load."
                    : ""),
            power.curve().caps().isEmpty()
                ? "Jobs are paused, and never run under a power cap."
                : "In a call, jobs may run under power caps, on the curve \""
                    + power.curve().name()
                    + "\".",
            power.idleKw() > 0
                ? ""
                : "A real machine draws power when idle, so it gives up less than this page says.")
        .strip();
  }

  private String jobs() {
    Trace trace = found.centre().trace();
    String skipped =
        trace.skipped().stream()
            .map(
                each ->
                    Amounts.of((double) each.count()) + " as " + each.reason().replace('_', ' '))
            .collect(Collectors.joining(", "));
    return "The log has %s jobs on %s, and the report studies %s of it. %s"
        .formatted(
            Amounts.of(trace.size()),
            Amounts.machine(found.centre()),
            Words.of(found.centre().length()),
            skipped.isEmpty()
                ? "No record was skipped."
                : "Records were skipped: " + skipped + ".");
  }

  private String delay() {
    Tariff tariff = found.tariff();
    return "An hour of one %s is worth %s USD, and a job that ends 10%% late loses %s of its price. So giving up a kWh by pausing jobs costs %s USD, or more where a delay is rounded up to a whole step.%s"
        .formatted(
            Amounts.resource(found.centre()),
            Words.of(tariff.hourlyPrice()),
            Words.percent(0.1 * tariff.priceReduction()),
            Words.of(tariff.delayPrice()),
            operation.power().curve().caps().isEmpty()
                ? ""
                : " A power cap saves more power than it costs speed, so a kWh can cost less.");
  }

  private String pauses() {
    long pinned = everyJob().filter(Job::pinned).count();
    return "A pause loses %s, and pauses may take 1%% of a job's run time. %s"
        .formatted(
            Words.of(found.settings().rules().preemption()),
            pinned > 0
                ? "Protected jobs, or groups of them, never change; there are " + pinned + "."
                : "No job is protected from change.");
  }

  private String paper() {
    Workload workload = found.settings().workload();
    Rules rules = found.settings().rules();
    return "Its scheduler knows every call and run time in advance, and the market accepts every offer. It covers %s of %s, with jobs as %s. No work crosses the end of a horizon or of a back-test's week, and a job's delay limit is rounded to the nearest step. %s %s"
        .formatted(
            Words.count(workload.horizonCount(), "horizon"),
            Words.of(workload.horizonLength()),
            found.jobs(),
            everyJob().anyMatch(job -> job.release() < job.start())
                ? "Jobs may run from their submission, at no cost."
                : "No job starts earlier than it did.",
            rules.dynamicQuota() > 0
                ? "Jobs may borrow idle resources: twice as many run %s faster, and the extra energy costs %s USD/kWh."
                    .formatted(
                        Words.percent(rules.dynamicQuota()), Words.of(found.tariff().energyPrice()))
                : "Jobs borrow no idle resources to catch up.");
  }

  private Stream<Job> everyJob() {
    return found.settings().workload().horizons().stream()
        .flatMap(horizon -> horizon.jobs().stream());
  }
}

package dcflex.report;

import dcflex.internal.Words;
import dcflex.model.Rules;
import dcflex.model.Tariff;
import dcflex.trace.Trace;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.util.List;
import java.util.stream.Collectors;

/** The list of assumptions that ends a report. */
record Assumptions(Findings found) {
  List<String> items() {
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
        "The promise and the contracts simulate every job by itself, not in groups, with no"
            + " borrowed resources and no early start. Their confidence and spread cover the timing"
            + " of the calls on these jobs, and not a change in the jobs.",
        "In the paper's model the scheduler knows every call and every job's run time in advance,"
            + " and the market accepts every offer. Its bounds hold for that model, in which no"
            + " work crosses the end of a horizon or of a back-test's week.",
        "The trace has %d jobs; records skipped: %s. The study covers %s of %s from %s, in steps of %s, with jobs as %s."
            .formatted(
                trace.size(),
                skipped.isEmpty() ? "none" : skipped,
                Words.count(workload.horizonCount(), "horizon"),
                Words.of(workload.horizonLength()),
                found.centre().start(),
                Words.of(workload.horizon(0).step()),
                found.jobs()),
        "The centre has %s GPUs, cores or nodes. Each draws %s kW when busy and nothing when idle; a further %s kW is drawn whatever the load."
            .formatted(
                Words.amount(found.facility().capacity()),
                Words.of(tariff.powerKw()),
                Words.amount(found.facility().fixedPowerKw())),
        "Each is worth %s USD an hour, and a job that ends 10%% late loses %s of its price. So a kWh of work done late costs at least %s USD. The part of a cost that pays for delay grows in step with that."
            .formatted(
                Words.of(tariff.hourlyPrice()),
                Words.percent(0.1 * tariff.priceReduction()),
                Words.of(tariff.delayPrice())),
        "Jobs can be slowed or paused; a job's delay limit is rounded to the nearest step. A pause loses %s, and pauses may take 1%% of a job's run time. %s %s"
            .formatted(
                Words.of(rules.preemption()),
                early
                    ? "Jobs may run from their submission, at no cost."
                    : "No job starts earlier than it did.",
                pinned > 0
                    ? "Protected jobs, or groups of them, never change; there are " + pinned + "."
                    : "No job is protected from change."),
        rules.dynamicQuota() > 0
            ? "Jobs may borrow idle resources: twice as many run %s faster, and the extra energy costs %s USD/kWh."
                .formatted(Words.percent(rules.dynamicQuota()), Words.of(tariff.energyPrice()))
            : "Jobs borrow no idle resources to catch up.",
        "A kWh given up earns the market's price. The work is made up at another time, which may"
            + " fall in a price spike that was declined, and what its energy costs then is left"
            + " out. So are fees, penalties and minimum bids. Prices and jobs come from different"
            + " years and places, and are paired by weekday and hour.",
        "Prices: AEMO; Bundesnetzagentur | SMARD.de; supported by National Energy SO Open Data;"
            + " ERCOT. Method: Zhou, Paredes, Essayeh and Morstyn, arXiv 2410.17435, as extended by"
            + " dcflex.");
  }
}

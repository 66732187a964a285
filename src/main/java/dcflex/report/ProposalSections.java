package dcflex.report;

import static dcflex.internal.Words.separated;

import dcflex.internal.Words;
import dcflex.internal.results.Schema;
import dcflex.operation.BaselineRule;
import dcflex.operation.Operation;
import dcflex.operation.Promise;
import dcflex.operation.Simulation;
import dcflex.plot.OperationPlots;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/** The part of a report that assumes no foresight: its first sentences and its first sections. */
record ProposalSections(String centre, Proposal proposal) {
  /** The share of capacity that the picture asks for where nothing can be promised. */
  private static final double ILLUSTRATION = 0.1;

  String opening() {
    return Stream.of(proposal.promise().map(this::promised), pay())
        .flatMap(Optional::stream)
        .collect(Collectors.joining(" "));
  }

  private String promised(Promise promise) {
    String amount =
        promise.offer() > 0
            ? "%s can promise, with no foresight, to draw %s kW less for two hours once a day. With 95%% confidence it meets at least %d%% of such calls%s."
                .formatted(
                    centre,
                    separated(promise.kilowatts()),
                    (int) (100 * promise.metShareBound()),
                    ", at " + separated(promise.averageCost()) + " USD for each kWh given up")
            : "%s can promise no reduction for two hours once a day with no foresight: even the smallest misses too many calls, or makes too much work late."
                .formatted(centre);
    return amount
        + proposal
            .level()
            .filter(level -> level.offer() > 0)
            .map(level -> " It can promise to stay " + separated(level.kilowatts()))
            .map(start -> start + " kW below its usual peak in those calls.")
            .orElse("");
  }

  /** On the user's own contracts if there are any, else on the examples. */
  private Optional<String> pay() {
    boolean own = proposal.deals().stream().anyMatch(Proposal.Deal::own);
    String which = own ? "the contracts that you gave" : "the example contracts";
    return proposal.deals().stream()
        .filter(deal -> deal.own() == own)
        .max(Comparator.comparingDouble(deal -> deal.pay().net()))
        .map(
            best ->
                best.pay().promise().offer() == 0
                    ? "None of " + which + " pays more than it costs."
                    : "Of %s, \"%s\" pays best: %s USD a year after penalties and delay, for an offer of %s kW that meets %s of its calls."
                        .formatted(
                            which,
                            best.contract().name(),
                            separated(best.pay().net()),
                            separated(best.pay().promise().kilowatts()),
                            Words.percent(best.pay().promise().metShare())));
  }

  void addTo(Page page) {
    page.paragraph(opening());
    proposal.promise().ifPresent(promise -> addPromise(page, promise));
    proposal.deals().stream()
        .map(deal -> deal.pay().table())
        .reduce(Table::append)
        .ifPresent(table -> addContracts(page, table));
    proposal.omissions().forEach(page::paragraph);
  }

  private void addPromise(Page page, Promise promise) {
    page.heading("What it can promise")
        .paragraph(
            "A controller walks through the centre's own jobs, and slows some of them when the grid"
                + " calls. It knows only the past and the calls that have been announced. Each"
                + " promise is the largest offer that keeps to two limits: on missed calls, and on"
                + " the work that ends past its delay limit. Next month's jobs may allow less.")
        .subheading("Measured from the load that it would have had")
        .paragraph(promise.toString());
    proposal
        .level()
        .ifPresent(
            level ->
                page.subheading("Against a fixed level")
                    .paragraph(
                        "Here the offer is measured from the usual peak load, so a call that finds"
                            + " the machine idle is met at no cost. "
                            + level));
    page.subheading("One call").chart(OperationPlots.call(oneCall(promise)));
  }

  /**
   * A call under the first offer that is not 0. Many calls under a fixed level need no action, so
   * this takes one in which jobs are slowed.
   */
  private Table oneCall(Promise promise) {
    double level = proposal.level().map(Promise::offer).orElse(0.0);
    Operation operation = proposal.operation();
    double offer = promise.offer();
    if (offer == 0) {
      operation = level > 0 ? operation.baseline(BaselineRule.LEVEL) : operation;
      offer = level > 0 ? level : ILLUSTRATION;
    }
    Simulation run = operation.simulate(Findings.SERVICE, offer);
    Table call =
        IntStream.range(run.calls() / 2, run.calls())
            .mapToObj(run::around)
            .max(Comparator.comparingLong(ProposalSections::stepsSlowed))
            .orElseThrow();
    return promise.offer() + level > 0
        ? call
        : call.setName(
            "An illustration with %s of capacity, which cannot be promised. %s"
                .formatted(Words.percent(offer), call.name()));
  }

  private static long stepsSlowed(Table call) {
    return IntStream.range(0, call.rowCount())
        .filter(t -> Schema.LOAD.at(call, t) < 0.999 * Schema.LOAD_WITHOUT_CALLS.at(call, t))
        .count();
  }

  private void addContracts(Page page, Table table) {
    page.heading("What a contract would pay")
        .paragraph(
            "For each contract, this is the offer that earns most within the limit on late work. It"
                + " may miss calls where that pays, and is 0 where no offer pays. The contracts are"
                + " alternatives. The examples have round numbers, and are no real programme's"
                + " tariff.")
        .table(table)
        .list(
            proposal.deals().stream()
                .map(deal -> (deal.own() ? "" : "Example. ") + deal.contract())
                .toList());
  }
}

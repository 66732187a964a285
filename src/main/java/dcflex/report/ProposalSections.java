package dcflex.report;

import dcflex.internal.Clock;
import dcflex.internal.Words;
import dcflex.operation.ContractPay;
import dcflex.operation.MissCause;
import dcflex.operation.Promise;
import dcflex.operation.Simulation;
import dcflex.plot.OperationPlots;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The sections of a report that assume no foresight. */
record ProposalSections(Proposal proposal) {
  private static final int DRAWS_FOR_A_PICTURE = 10;

  /** One column for each contract, which reads downwards like a bill. */
  void addContracts(Page page) {
    List<Deal> deals = proposal.deals();
    if (!deals.isEmpty()) {
      page.comparison(
          List.of(
              row("", deal -> deal.contract().name() + (deal.own() ? "" : " (example)")),
              row("Advice", this::advice),
              row("Offer (kW)", deal -> Amounts.of(deal.offer().kilowatts())),
              row("Level to stay under (kW)", ProposalSections::level),
              row("Calls met", deal -> Words.share(deal.offer().metShare())),
              money("Gross pay", ContractPay::revenue),
              money("Delay cost", pay -> -pay.delayCost()),
              money("Penalties", pay -> -pay.penalties()),
              money("Net pay", ContractPay::net).stressed(),
              row("Breaks even at", ProposalSections::breakEven),
              money("Net pay for doing nothing", ContractPay::doNothing)),
          proposal.advised().map(deals::indexOf).orElse(-1));
      page.note(
          "Pay and costs are in USD a year, and the contracts are alternatives. The delay cost is"
              + " the value that jobs lose by ending late. At the break-even prices the net pay is"
              + " 0. The last row is the net pay of the same offer if no job is ever slowed. Where"
              + " it is above 0, that much comes from a load that was low anyway, not from"
              + " flexibility.");
    }
    proposal.omissions().forEach(page::paragraph);
  }

  private Page.Row row(String title, Function<Deal, String> cell) {
    return new Page.Row(title, proposal.deals().stream().map(cell).toList(), false);
  }

  private Page.Row money(String title, ToDoubleFunction<ContractPay> usd) {
    return row(title, deal -> Amounts.usd(usd.applyAsDouble(deal.pay())));
  }

  private String advice(Deal deal) {
    return proposal.advised().filter(deal::equals).isPresent()
        ? "Best choice"
        : deal.standing().advice;
  }

  private static String level(Deal deal) {
    return deal.offer().levelKw().stream()
        .mapToObj(Amounts::atMost)
        .findAny()
        .orElse("baseline less " + Amounts.of(deal.offer().kilowatts()));
  }

  private static String breakEven(Deal deal) {
    ContractPay.BreakEven prices = deal.pay().breakEven();
    if (Double.isNaN(prices.usdPerKwh())) {
      return "no price";
    }
    List<String> rates = new ArrayList<>();
    if (prices.usdPerKwYear() > 0) {
      rates.add(Words.separated(prices.usdPerKwYear()) + " USD/kW a year");
    }
    if (prices.usdPerKwh() > 0) {
      rates.add(Words.separated(prices.usdPerKwh()) + " USD/kWh");
    }
    return rates.isEmpty() ? "any price" : String.join(" and ", rates);
  }

  void addMisses(Page page) {
    if (proposal.deals().isEmpty()) {
      return;
    }
    page.heading("Why calls were missed")
        .paragraph(
            "A simulated controller slows some of your jobs in each call, and knows nothing of the"
                + " jobs to come. A call is missed if the site draws too much in any step of it.")
        .list(proposal.deals().stream().map(ProposalSections::misses).toList());
    Stream.of(MissCause.values())
        .filter(
            cause ->
                proposal.deals().stream()
                    .anyMatch(deal -> deal.offer().missedCalls().getOrDefault(cause, 0) > 0))
        .map(ProposalSections::meaning)
        .reduce((first, second) -> first + " " + second)
        .ifPresent(page::note);
  }

  private static String misses(Deal deal) {
    Promise offer = deal.offer();
    Map<MissCause, Integer> counts = offer.missedCalls();
    int missed = counts.values().stream().mapToInt(Integer::intValue).sum();
    return "%s: %s of %s simulated calls %s missed%s. %s"
        .formatted(
            deal.contract().name(),
            missed == 0 ? "none" : Amounts.of(missed),
            Amounts.of(offer.calls()),
            missed > 1 ? "were" : "was",
            missed == 0 ? "" : ", because of " + Words.tally(counts),
            offer.lateJobs() == 0
                ? "No job ended past its delay limit."
                : "In the window, %s on average ended past the delay limit, the worst by %s."
                    .formatted(
                        offer.lateJobs() < 1
                            ? "fewer than one job"
                            : Words.count((double) Math.round(offer.lateJobs()), "job"),
                        Words.separated(Clock.hours(offer.longestOverrun())) + " h"));
  }

  private static String meaning(MissCause cause) {
    return switch (cause) {
      case TOO_LITTLE_LOAD ->
          "Too little load: the baseline was so low that stopping every job would not have been"
              + " enough.";
      case PROTECTED_JOBS ->
          "Protected jobs: those that may never be slowed drew too much by themselves.";
      case CATCH_UP -> "Catch-up: jobs that earlier calls had delayed were still running.";
      case TOO_YOUNG_TO_PAUSE ->
          "Too young to pause: the jobs had only just started, and a pause would have lost too much"
              + " of their time.";
      case DELAY_LIMIT ->
          "The delay limit: the running jobs could wait no longer; a higher limit would help.";
      case REBOUND_CAP -> "The rebound cap: the load rose too high after the call.";
    };
  }

  /** Many calls need no action, so this shows the hardest of several draws. */
  void addCall(Page page) {
    proposal.leading().ifPresent(deal -> addCall(page, deal));
  }

  private void addCall(Page page, Deal deal) {
    Simulation run =
        deal.offer()
            .simulations()
            .limit(DRAWS_FOR_A_PICTURE)
            .max(Comparator.comparingDouble(draw -> draw.eachCall().get(hardest(draw)).slowedKwh()))
            .orElseGet(deal.offer()::simulation);
    int hardest = hardest(run);
    Simulation.Call call = run.eachCall().get(hardest);
    page.heading("One call")
        .paragraph(
            "One of the hardest simulated calls under \"%s\" came on %s, and asked for %s kW. It was %s, and %s."
                .formatted(
                    deal.contract().name(),
                    Amounts.time(call.start(), proposal.operation().zone()),
                    Amounts.of(deal.offer().kilowatts()),
                    call.met() ? "met" : "missed",
                    call.slowedKwh() > 0
                        ? "slowing jobs took "
                            + Words.separated(call.slowedKwh())
                            + " kWh out of it"
                        : "no job was slowed"))
        .chart(OperationPlots.call(run.around(hardest).setName("")));
  }

  /** A call with another close by comes last, since its picture would lack the load around it. */
  private static int hardest(Simulation run) {
    List<Simulation.Call> calls = run.eachCall();
    return IntStream.range(0, calls.size())
        .boxed()
        .max(
            Comparator.<Integer, Boolean>comparing(
                    call -> isApart(calls, call) && isApart(calls, call + 1))
                .thenComparingDouble(call -> calls.get(call).slowedKwh()))
        .orElseThrow();
  }

  /** Whether half a day lies between a call's start and that of the one before, if both exist. */
  private static boolean isApart(List<Simulation.Call> calls, int call) {
    return call == 0
        || call == calls.size()
        || !calls.get(call - 1).start().plus(Duration.ofHours(12)).isAfter(calls.get(call).start());
  }

  void addTerms(Page page) {
    page.heading("The contracts' terms")
        .list(proposal.deals().stream().map(deal -> deal.contract().toString()).toList())
        .note(
            "The time zone is %s. The examples have round numbers, and are no real programme's tariff."
                .formatted(Amounts.zone(proposal.operation().zone())));
  }

  void addStatistics(Page page) {
    page.paragraph(
        "For each contract, the report first finds the offer that earns most on this window's jobs."
            + " Next month's jobs may allow less, so the amount to sign lies a margin below an"
            + " offer that held in every quarter of the window. Where there is no amount to sign,"
            + " the table at the top shows the window's best offer. Where no offer pays, it shows "
            + Words.percent(Deal.SMALL_OFFER)
            + " of capacity.");
    for (Deal deal : proposal.deals()) {
      page.subheading(deal.contract().name())
          .paragraph(deal.best().toString())
          .paragraph(deal.offer().onThisWindow());
    }
    proposal
        .level()
        .ifPresent(
            level ->
                page.subheading("With no contract: two hours once a day")
                    .paragraph(
                        "This is the most that the centre can promise, whatever it pays. The offer"
                            + " is counted down from the usual peak, so a call that finds the"
                            + " machine idle is met at no cost. "
                            + level));
  }
}

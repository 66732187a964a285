package dcflex.cli.bench;

import dcflex.internal.Words;
import dcflex.internal.concurrent.ProcessorTime;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.model.Service;
import dcflex.operation.Operation;
import dcflex.operation.Policy;
import dcflex.operation.Promise;
import dcflex.solver.Flexibility;
import dcflex.trace.DataCentre;
import dcflex.trace.Trace;
import dcflex.trace.Traces;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

/**
 * The controller with no foresight: its default policy beside least laxity, and its speed. The
 * traces are fixed, since each has an offer that suits it.
 */
final class OperationSuite implements Suite {
  private static final Service SERVICE = Service.CONGESTION_MANAGEMENT;
  private static final int COPIES = 10;
  private static final int REPEATS = 3;
  private static final String CURVE = "a100-fine-tuning";
  private static final double CAPPED_OFFER = 0.25;

  /** No policy was tuned on the draws of this seed. */
  private static final int SEED = 1000;

  private record Case(String trace, double offer, boolean known, boolean gridFirst) {}

  private static final List<Case> CASES =
      List.of(
          new Case("venus", 0.55, false, true),
          new Case("venus", 0.55, false, false),
          new Case("philly", 0.4, false, false),
          new Case("theta", 0.25, true, true),
          new Case("theta", 0.25, false, true));

  @Override
  public String name() {
    return "operation";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(
        List.of(
            "trace",
            "offer",
            "run times",
            "priority",
            "policy",
            "calls met",
            "late work",
            "USD/kWh"));
    for (Case each : CASES) {
      Operation operation =
          Operation.of(Traces.open(each.trace()))
              .runTimesKnown(each.known())
              .gridFirst(each.gridFirst())
              .seed(SEED);
      table.row(row(each, "least laxity", operation.policy(Policy.LEAST_LAXITY)));
      table.row(row(each, "spread catch-up", operation));
    }
    table.note(withCaps("venus"));
    table.note(withCaps("philly"));
    DataCentre philly = Traces.open("philly");
    DataCentre larger = copied(philly);
    double once = seconds(() -> runOnce(philly));
    double tenfold = seconds(() -> runOnce(larger));
    table.note(
        "One run over Philly, from its records to the score, takes %s of processor time. With %d times the jobs and capacity it takes %s, or %s as long, in a heap of %d MB."
            .formatted(
                Markdown.seconds(once),
                COPIES,
                Markdown.seconds(tenfold),
                String.format(Locale.ROOT, "%.1fx", tenfold / once),
                Runtime.getRuntime().maxMemory() >> 20));
    ProcessRun offer = ProcessRun.of(settings, "offer", "philly", ServiceShape.LONG.options());
    table.note(
        "The whole command `dcflex offer philly` takes %s and %s."
            .formatted(Markdown.seconds(offer.seconds()), offer.memory()));
    return true;
  }

  /** The cost of a quarter of capacity under power caps, and their time beside that of pauses. */
  private static String withCaps(String trace) {
    Operation pausing = Operation.of(Flexibility.of(Traces.open(trace)).threads(1)).seed(SEED);
    Operation capping = pausing.power(PowerModel.NOMINAL.withCurve(PowerCurve.named(CURVE)));
    Promise paused = pausing.assess(SERVICE, CAPPED_OFFER);
    Promise capped = capping.assess(SERVICE, CAPPED_OFFER);
    return "On %s an offer of %s costs %s USD/kWh on true delays with the curve %s (target on venus: 0.22), and %s with pauses alone. It meets %s of calls with %s%% of the work late, and takes %s times the processor time (target: 3)."
        .formatted(
            trace,
            CAPPED_OFFER,
            Words.separated(capped.exactCost()),
            CURVE,
            Words.separated(paused.exactCost()),
            Words.percent(capped.metShare()),
            Words.separated(100 * capped.lateWorkShare()),
            Words.separated(
                seconds(() -> capping.assess(SERVICE, CAPPED_OFFER))
                    / seconds(() -> pausing.assess(SERVICE, CAPPED_OFFER))));
  }

  private static List<String> row(Case each, String policy, Operation operation) {
    Promise result = operation.assess(SERVICE, each.offer());
    return List.of(
        each.trace(),
        Words.of(each.offer()),
        each.known() ? "known" : "unknown",
        each.gridFirst() ? "grid" : "jobs",
        policy,
        Words.percent(result.metShare()),
        String.format(Locale.ROOT, "%.2f%%", 100 * result.lateWorkShare()),
        String.format(Locale.ROOT, "%.2f", result.averageCost()));
  }

  /** Begins with the records in memory. */
  private static void runOnce(DataCentre centre) {
    Operation.of(Flexibility.of(centre)).seed(SEED).simulate(SERVICE, 0.4);
  }

  /** The least processor time of a few runs. */
  private static double seconds(Runnable work) {
    double least = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      try (ProcessorTime time = ProcessorTime.start()) {
        work.run();
        least = Math.min(least, (double) time.used().toNanos() / 1e9);
      }
    }
    return least;
  }

  /** Each copy of the jobs runs a little later than the last, so that no two jobs are twins. */
  private static DataCentre copied(DataCentre centre) {
    Trace trace = centre.trace();
    Trace.Builder copies = Trace.builder();
    for (int job = 0; job < trace.size(); job++) {
      for (int copy = 0; copy < COPIES; copy++) {
        long shift = copy * 1_000_000L;
        copies.add(
            Instant.ofEpochMilli((long) (1000 * trace.start(job)) + shift),
            Instant.ofEpochMilli((long) (1000 * trace.end(job)) + shift),
            trace.resources(job));
      }
    }
    return DataCentre.of(centre.label(), copies.build(), COPIES * centre.capacity())
        .withWindow(centre.start(), centre.length());
  }
}

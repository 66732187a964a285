package dcflex.cli.bench;

import java.util.List;

/** One table of the benchmark. To add a suite, write a class and list it in {@link #ALL}. */
public interface Suite {
  /** Every suite; the first is the default. */
  List<Suite> ALL =
      List.of(
          new SolversSuite(),
          new ColdSuite(),
          new HeatMapSuite(),
          new CostSuite(),
          new SearchSuite(),
          new FirstScheduleSuite(),
          new CatchUpSuite(),
          new GapsSuite(),
          new CapsSuite(),
          new GrowthSuite(),
          new QuickLookSuite(),
          new OperationSuite(),
          new ConnectionSuite(),
          new MemorySuite(),
          new RecordsSuite(),
          new PricesSuite());

  /** The word that {@code --suite} takes. */
  String name();

  /** Measures and prints the table. Returns false if dcflex's answer and a peer's differ. */
  boolean run(BenchSettings settings, Markdown table);
}

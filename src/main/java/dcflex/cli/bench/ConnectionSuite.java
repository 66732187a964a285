package dcflex.cli.bench;

import dcflex.grid.Headroom;
import dcflex.grid.Limit;
import dcflex.grid.PowerGrid;
import dcflex.internal.Words;
import dcflex.internal.concurrent.ProcessorTime;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.operation.Battery;
import dcflex.operation.Connection;
import dcflex.operation.Operation;
import dcflex.trace.Traces;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A site on a grid: the headroom beside Duke's, what jobs deliver, and the processor time. */
final class ConnectionSuite implements Suite {
  private static final PowerModel POWER =
      PowerModel.NOMINAL.withIdleKw(0.3).withCurve(PowerCurve.named("a100-fine-tuning"));

  @Override
  public String name() {
    return "connection";
  }

  @Override
  public boolean run(BenchSettings settings, Markdown table) {
    table.header(List.of("what", "measured", "target"));
    List<PowerGrid> grids = PowerGrid.names().stream().map(PowerGrid::open).toList();
    for (PowerGrid grid : grids) {
      double published = grid.publishedHeadroomMw().orElseThrow();
      table.row(
          List.of(
              "Headroom at 0.5%, " + grid,
              "%s MW, %s from Duke's"
                  .formatted(
                      Words.amount(headroom(grid)), Words.percent(headroom(grid) / published - 1)),
              "within 3%"));
    }
    Operation venus = operation("venus");
    for (var target : List.of(Map.entry(grids.get(0), "80%"), Map.entry(grids.get(1), "55%"))) {
      String what = "Share that Venus's jobs deliver, " + recent(target.getKey());
      table.row(List.of(what, delivered(venus, target.getKey()), target.getValue()));
      table.row(
          List.of(
              "The same with a day's notice",
              delivered(venus.notice(Duration.ofDays(1)), target.getKey()),
              "more"));
    }
    timePhilly(grids.get(0), table);
    return true;
  }

  private static void timePhilly(PowerGrid grid, Markdown table) {
    double mw = headroom(grid);
    Connection philly = Connection.of(operation("philly"));
    Limit threeYears = recent(grid).room();
    Limit nineYears = grid.room();
    double three = leastSeconds(() -> philly.meanMw(mw).under(threeYears));
    table.row(List.of("One run of Philly, " + recent(grid), Markdown.seconds(three), "2 s"));
    double nine = leastSeconds(() -> philly.meanMw(mw).under(nineYears));
    table.row(
        List.of(
            "Nine years against three",
            "%s, in a heap of %d MB"
                .formatted(Markdown.times(nine / three), Runtime.getRuntime().maxMemory() >> 20),
            "3.5x, in 1 GB"));
    Connection withBattery = philly.battery(Battery.of(1000 * mw, 4000 * mw));
    table.row(
        List.of(
            "The largest Philly for three years and a battery of 4 h",
            Markdown.seconds(seconds(() -> withBattery.largestUnder(threeYears))),
            "60 s"));
    table.row(
        List.of(
            "Philly's lowest connection", Markdown.seconds(seconds(philly::lowestLimit)), "60 s"));
  }

  private static Operation operation(String trace) {
    return Operation.of(Traces.open(trace)).power(POWER);
  }

  private static PowerGrid recent(PowerGrid grid) {
    return grid.years(2022, 2024);
  }

  private static double headroom(PowerGrid grid) {
    return grid.headroom(Headroom.USUAL_CURTAILMENT).megawatts();
  }

  private static String delivered(Operation operation, PowerGrid grid) {
    return Words.percent(
        Connection.of(operation)
            .meanMw(headroom(grid))
            .under(recent(grid).room())
            .totals()
            .deliveredShare());
  }

  /** The first of two runs also reads the jobs and compiles the code. */
  private static double leastSeconds(Runnable work) {
    return IntStream.range(0, 2).mapToDouble(repeat -> seconds(work)).min().orElseThrow();
  }

  private static double seconds(Runnable work) {
    try (ProcessorTime time = ProcessorTime.start()) {
      work.run();
      return (double) time.used().toNanos() / 1e9;
    }
  }
}

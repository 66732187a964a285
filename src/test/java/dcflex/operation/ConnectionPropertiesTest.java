package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Quietly;
import dcflex.grid.Limit;
import dcflex.grid.Sample;
import dcflex.internal.results.Schema;
import dcflex.model.PowerCurve;
import dcflex.model.PowerModel;
import dcflex.operation.ConnectionRun.Totals;
import dcflex.solver.Flexibility;
import dcflex.solver.internal.ortools.Backend;
import dcflex.solver.internal.ortools.LinearModel;
import dcflex.solver.internal.ortools.OrTools;
import dcflex.workload.Job;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tech.tablesaw.api.Table;

/** What must hold for every site under a limit, on seeded random cases. */
class ConnectionPropertiesTest {
  private static final int CASES = 80;
  private static final int STEPS = 48;
  private static final int CAPACITY = 12;
  private static final double HOURS = 0.25;
  private static final double CLOSE = 1e-5;
  private static final PowerCurve CAPS = PowerCurve.named("a100-fine-tuning");

  @RegisterExtension final Quietly quietly = new Quietly();

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Case(
      List<Job> jobs, Operation operation, int notice, Battery battery, double[] limit) {
    static Case of(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Job> jobs = Toy.randomJobs(random, CAPACITY, STEPS, 24);
      PowerModel power =
          PowerModel.of(0.5)
              .withIdleKw(0.1 * random.nextInt(3))
              .withFixedKw(random.nextInt(2))
              .withPue(1 + 0.2 * random.nextInt(2))
              .withCurve(random.nextBoolean() ? CAPS : PowerCurve.LINEAR);
      int notice = 4 * random.nextInt(4);
      Flexibility settings =
          Flexibility.of(Toy.centre(CAPACITY, STEPS, jobs))
              .maxDelay(0.2 + 0.3 * random.nextInt(3))
              .preemption(Duration.ofSeconds(30L * random.nextInt(3)));
      Operation operation =
          Operation.of(settings)
              .power(power)
              .runTimesKnown(random.nextBoolean())
              .gridFirst(random.nextInt(4) == 0)
              .notice(Toy.STEP.multipliedBy(notice));
      Battery battery =
          new Battery(random.nextDouble(3), random.nextDouble(2), random.nextDouble(0.5, 1));
      return new Case(jobs, operation, notice, battery, randomLimit(random, power));
    }

    /** Blocks of some steps, at anything from below the idle draw to above the full one. */
    static double[] randomLimit(SplittableRandom random, PowerModel power) {
      double[] limit = new double[STEPS];
      Arrays.fill(limit, 1.2 * power.totalKilowatts(CAPACITY, CAPACITY));
      for (int t = 4; t < STEPS; t += 1 + random.nextInt(12)) {
        Arrays.fill(limit, t, STEPS, limit[0] * Math.min(1, random.nextDouble(0.1, 1.5)));
      }
      return limit;
    }

    ConnectionRun run() {
      return run(battery, limit);
    }

    ConnectionRun run(Battery other, double[] kw) {
      return Connection.of(operation)
          .battery(other)
          .under(Limit.of(Sample.series(Toy.MONDAY, Toy.STEP, kw)));
    }

    /** The draw with no limit, from the jobs' own records. */
    double unlimited(int t) {
      double load =
          jobs.stream()
              .filter(job -> job.start() <= t && t < job.end())
              .mapToDouble(Job::size)
              .sum();
      return operation.power().totalKilowatts(load, CAPACITY);
    }
  }

  private static Stream<Case> cases() {
    return IntStream.range(0, CASES).mapToObj(Case::of);
  }

  @Test
  void aLimitThatNeverBindsChangesNothing() {
    cases()
        .forEach(
            each -> {
              // The limit touches the draw in every step, and so often lies below the present one.
              double[] tight = IntStream.range(0, STEPS).mapToDouble(each::unlimited).toArray();
              ConnectionRun run = each.run(each.battery, tight);
              assertThat(Schema.FROM_GRID.in(run.table())).containsExactly(tight, within(CLOSE));
              assertThat(run.totals())
                  .extracting(
                      Totals::askedKwh,
                      Totals::delayCostUsd,
                      Totals::batteryKwh,
                      Totals::batteryNeededKw)
                  .containsOnly(0.0);
              assertThat(run.keepsTheLimit()).isTrue();
            });
  }

  @Test
  void energyBalancesInEveryStepAndTheBatteryKeepsItsBounds() {
    assertThat(cases().mapToDouble(ConnectionPropertiesTest::checkBalance).filter(kwh -> kwh > 0))
        .as("the cases in which the battery recharged")
        .hasSizeGreaterThan(CASES / 4);
  }

  /** Returns the kWh that the battery took. */
  private static double checkBalance(Case each) {
    ConnectionRun run = each.run();
    Table table = run.table();
    Battery battery = each.battery;
    double stored = battery.kilowattHours();
    double taken = 0;
    double asked = 0;
    for (int t = 0; t < STEPS; t++) {
      double flow = Schema.FROM_BATTERY.at(table, t);
      double grid = Schema.FROM_GRID.at(table, t);
      double unserved = Schema.UNSERVED.at(table, t);
      assertThat(grid + flow + unserved).isCloseTo(Schema.SITE_DRAW.at(table, t), within(CLOSE));
      assertThat(grid).isBetween(-CLOSE, each.limit[t] + CLOSE);
      assertThat(Math.abs(flow)).isLessThanOrEqualTo(battery.kilowatts() + CLOSE);
      stored -= HOURS * (flow > 0 ? flow : flow * battery.efficiency());
      assertThat(stored)
          .isBetween(-CLOSE, battery.kilowattHours() + CLOSE)
          .isCloseTo(Schema.IN_BATTERY.at(table, t), within(CLOSE));
      assertThat(unserved == 0 || stored < CLOSE || flow > battery.kilowatts() - CLOSE).isTrue();
      taken += HOURS * Math.max(0, -flow);
      asked += HOURS * Math.max(0, each.unlimited(t) - each.limit[t]);
    }
    Totals totals = run.totals();
    assertThat(totals.askedKwh())
        .isCloseTo(asked, within(CLOSE))
        .isCloseTo(
            totals.deliveredKwh() + totals.batteryKwh() + totals.unservedKwh(), within(CLOSE));
    return taken;
  }

  @Test
  void theNeededBatteryLeavesNothingUnservedAndNoSmallerOneDoes() {
    List<Case> falling =
        cases().filter(each -> each.run().totals().batteryNeededKw() > 0.01).toList();
    assertThat(falling).hasSizeGreaterThan(CASES / 2);
    for (Case each : falling) {
      double kw = each.run().totals().batteryNeededKw();
      double kwh = each.run().totals().batteryNeededKwh();
      assertThat(unserved(each, kw, kwh)).isZero();
      assertThat(unserved(each, 0.99 * kw, 100 * kwh)).isPositive();
      assertThat(unserved(each, kw, 0.99 * kwh)).isPositive();
    }
  }

  private static double unserved(Case each, double kw, double kwh) {
    Battery battery = new Battery(kw, kwh, each.battery.efficiency());
    return each.run(battery, each.limit).totals().unservedKwh();
  }

  @Test
  void nothingDependsOnTheLimitBeyondTheNotice() {
    int usedTheNotice = 0;
    for (int seed = 0; seed < 3 * CASES; seed++) {
      Case each = Case.of(seed);
      int from = 14 + seed % 30;
      double[] other = each.limit.clone();
      Arrays.fill(other, from, STEPS, other[from] > 0 && seed % 2 == 0 ? 0 : other[0]);
      Table one = each.run().table();
      Table two = each.run(each.battery, other).table();
      for (int t = 0; t < from; t++) {
        boolean same =
            Math.abs(Schema.SITE_DRAW.at(one, t) - Schema.SITE_DRAW.at(two, t))
                    + Math.abs(Schema.FROM_BATTERY.at(one, t) - Schema.FROM_BATTERY.at(two, t))
                < CLOSE;
        assertThat(same || t + each.notice >= from).as("seed %d, step %d", seed, t).isTrue();
        usedTheNotice += same ? 0 : 1;
      }
    }
    assertThat(usedTheNotice).isPositive();
  }

  @Test
  void theControllerNeverBeatsALinearProgrammeWithForesight() {
    int bounded = 0;
    for (Case each : cases().toList()) {
      Totals ours = each.run().totals();
      if (ours.lateWorkShare() == 0) {
        double best = leastUnserved(each);
        assertThat(ours.unservedKwh()).isGreaterThanOrEqualTo(best - CLOSE);
        bounded += best > 0.01 ? 1 : 0;
      }
    }
    assertThat(bounded).as("the cases in which even foresight falls short").isGreaterThan(5);
  }

  /** The least unserved kWh of any schedule and dispatch that keeps the delay limit. */
  private static double leastUnserved(Case each) {
    PowerModel power = each.operation.power();
    List<PowerCurve.Point> modes = new ArrayList<>(power.curve().caps());
    modes.add(new PowerCurve.Point(1, 1));
    LinearModel model = new LinearModel();
    List<LinearModel.Row> draw =
        Arrays.stream(each.limit)
            .mapToObj(kw -> model.atMost(kw - power.totalKilowatts(0, CAPACITY)))
            .toList();
    List<LinearModel.Row> held =
        Stream.generate(() -> model.atMost(CAPACITY)).limit(3 * STEPS).toList();
    for (Job job : each.jobs) {
      LinearModel.Row work = model.exactly(job.length());
      long delay = Math.round(each.operation.settings().rules().maxDelay() * job.length() + 1e-9);
      for (int t = job.start(); t < job.end() + delay; t++) {
        LinearModel.Row step = model.atMost(1);
        for (PowerCurve.Point mode : modes) {
          int share = model.variable(1, 0);
          step.plus(1, share);
          work.plus(mode.speed(), share);
          held.get(t).plus(job.size(), share);
          if (t < STEPS) {
            draw.get(t).plus(power.kilowatts(job.size() * mode.power()), share);
          }
        }
      }
    }
    int before = model.variable(0, 0);
    for (LinearModel.Row row : draw) {
      int gives = model.variable(each.battery.kilowatts(), 0);
      int takes = model.variable(each.battery.kilowatts(), 0);
      int lacks = model.variable(each.battery.kilowattHours(), 0);
      row.plus(-1, gives).plus(1, takes).plus(-1, model.variable(100, -HOURS));
      model
          .exactly(0)
          .plus(1, lacks)
          .plus(-1, before)
          .plus(-HOURS, gives)
          .plus(HOURS * each.battery.efficiency(), takes);
      before = lacks;
    }
    return -OrTools.solve(model, Backend.GLOP).orElseThrow().objective();
  }
}

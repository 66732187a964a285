package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.Checker;
import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.PowerModel;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.model.Service;
import dcflex.solver.Flexibility;
import dcflex.solver.Solver;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What must hold for any jobs, calls and settings. Each seed draws all three. */
class ControllerPropertiesTest {
  private static final int CAPACITY = 12;

  @SuppressWarnings("ArrayRecordComponent") // Cases are never compared.
  private record Case(
      int steps, List<Job> jobs, int[] calls, int length, int notice, boolean known, long seed) {
    static Case random(long seed, int steps) {
      SplittableRandom random = new SplittableRandom(seed);
      int length = 1 + random.nextInt(6);
      int gap = steps / 4;
      int[] calls =
          IntStream.range(0, 4).map(i -> i * gap + random.nextInt(gap - length)).toArray();
      List<Job> jobs = Toy.randomJobs(random, CAPACITY, steps, 40);
      return new Case(steps, jobs, calls, length, random.nextInt(8), random.nextBoolean(), seed);
    }

    Operation operation() {
      SplittableRandom random = new SplittableRandom(~seed);
      Workload workload =
          Workload.of(Toy.centre(CAPACITY, steps, jobs))
              .protectFromSize(random.nextInt(4) == 0 ? 4 : 100);
      return Operation.of(
              Flexibility.of(workload).preemption(Duration.ofSeconds(45L * random.nextInt(3))))
          .maxDelay(0.1 + 0.5 * random.nextDouble())
          .policy(random.nextBoolean() ? Policy.LEAST_LAXITY : Policy.SPREAD_CATCH_UP)
          .runTimesKnown(known)
          .gridFirst(random.nextBoolean())
          .notice(Toy.STEP.multipliedBy(notice))
          .baseline(List.of(BaselineRule.values()).get(random.nextInt(4)))
          .reference(0.9)
          .rebound(random.nextBoolean() ? 0.1 : Double.POSITIVE_INFINITY, Duration.ofHours(1));
    }

    double offer() {
      return 0.05 + 0.6 * new SplittableRandom(seed + 1).nextDouble();
    }

    Service service() {
      return Toy.calls(length, calls);
    }

    Simulation run() {
      return operation().simulate(service(), offer());
    }

    /** Other arrivals and announcements after step t, and other ends where those are unknown. */
    Case withAnotherFuture(int t, SplittableRandom random) {
      List<Job> other = new ArrayList<>();
      for (Job job : jobs.stream().filter(job -> job.start() <= t).toList()) {
        boolean open = !known && job.end() > t;
        int end = open ? t + 1 + random.nextInt(60) : job.end();
        other.add(Job.of(job.start(), end - job.start(), job.size()));
      }
      Toy.randomJobs(random, CAPACITY / 2, steps, 40).stream()
          .filter(job -> job.start() > t)
          .forEach(other::add);
      int[] kept = Arrays.stream(calls).filter(start -> start - notice <= t).toArray();
      int free = Math.max(t + notice + 1, kept[kept.length - 1] + length);
      int[] moved =
          IntStream.concat(Arrays.stream(kept), IntStream.of(free).filter(s -> s + length <= steps))
              .toArray();
      return new Case(steps, other, moved, length, notice, known, seed);
    }
  }

  private static Simulation run(Case each, PowerCurve curve) {
    return each.operation()
        .power(PowerModel.NOMINAL.withCurve(curve))
        .simulate(each.service(), each.offer());
  }

  @ParameterizedTest
  @ValueSource(strings = {"linear", "a100-fine-tuning"})
  void changingAnythingAfterAStepChangesNothingUpToIt(String name) {
    PowerCurve curve = PowerCurve.named(name);
    int slowedInThatStep = 0;
    for (int seed = 0; seed < 400; seed++) {
      Case one = Case.random(seed, 4 * Toy.DAY);
      SplittableRandom random = new SplittableRandom(seed);
      int t = Math.max(one.calls[0], one.calls[random.nextInt(4)] + random.nextInt(-8, 10));
      Schedule first = run(one, curve).schedule();
      Schedule second = run(one.withAnotherFuture(t, random), curve).schedule();
      for (int j = 0; j < one.jobs.size() && one.jobs.get(j).start() <= t; j++) {
        for (int step = one.jobs.get(j).start(); step <= t; step++) {
          if (Math.abs(first.speed(j, step) - second.speed(j, step))
                  + Math.abs(first.power(j, step) - second.power(j, step))
              > 1e-9) {
            throw new AssertionError("seed %d, job %d, step %d".formatted(seed, j, step));
          }
        }
        slowedInThatStep += t < first.runs().get(j).end() - 1 && first.speed(j, t) < 1 ? 1 : 0;
      }
    }
    assertThat(slowedInThatStep).isGreaterThan(200);
  }

  /**
   * A job that is still running in step t, past its recorded end, could as well have been a step
   * shorter. No meter shows that before the job ends, but the paper's baseline does.
   */
  @Test
  void onlyThePapersBaselineRevealsWhenADelayedJobWouldHaveEnded() {
    Set<BaselineRule> revealing = EnumSet.noneOf(BaselineRule.class);
    for (BaselineRule rule : BaselineRule.values()) {
      int compared = 0;
      for (int seed = 0; seed < 60; seed++) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Job> jobs = Toy.randomJobs(random, CAPACITY, 2 * Toy.DAY, 60);
        int call = Toy.DAY + random.nextInt(40);
        int t = call + 11;
        Function<List<Job>, Schedule> run =
            each ->
                Toy.operation(CAPACITY, 2 * Toy.DAY, each.toArray(Job[]::new))
                    .runTimesKnown(false)
                    .maxDelay(1)
                    .baseline(rule)
                    .reference(0.8)
                    .simulate(Toy.calls(12, call), 0.4)
                    .schedule();
        Schedule first = run.apply(jobs);
        List<Job> other = new ArrayList<>(jobs);
        for (int j = 0; j < jobs.size(); j++) {
          Job job = jobs.get(j);
          double done = IntStream.range(0, t).mapToDouble(first.runs().get(j)::rate).sum();
          if (job.end() <= t && done < job.length() - 2) {
            other.set(j, Job.of(job.start(), job.length() - 1, job.size()));
            compared++;
          }
        }
        Schedule second = run.apply(other);
        for (int j = 0; j < jobs.size(); j++) {
          for (int step = call; step <= t; step++) {
            if (Math.abs(first.speed(j, step) - second.speed(j, step)) > 1e-9) {
              revealing.add(rule);
            }
          }
        }
      }
      assertThat(compared).as("%s", rule).isGreaterThan(10);
    }
    assertThat(revealing).containsExactly(BaselineRule.PAPER);
  }

  @Test
  void aStraightCurveGivesTheAnswersOfNoCurve() {
    PowerCurve straight =
        PowerCurve.of(List.of(new Point(0, 60), new Point(1, 145), new Point(4, 400)));
    for (int seed = 0; seed < 50; seed++) {
      Case each = Case.random(seed, 200);
      assertThat(run(each, straight).score()).isEqualTo(each.run().score());
    }
  }

  /** The checker and the schedule work out power from the modes, and the scorer from the speeds. */
  @Test
  void aCappedScheduleThatBreaksNoLimitPassesTheChecker() {
    PowerModel power = PowerModel.NOMINAL.withCurve(PowerCurve.named("a100-fine-tuning"));
    int capped = 0;
    for (int seed = 0; seed < 150; seed++) {
      Case each = Case.random(seed, 60);
      Simulation run =
          each.operation()
              .power(power)
              .baseline(BaselineRule.PAPER)
              .rebound(Double.POSITIVE_INFINITY, Duration.ZERO)
              .simulate(each.service(), each.offer());
      Schedule schedule = run.schedule();
      if (run.breaches().values().stream().allMatch(count -> count == 0)
          && !aboveTheBaselineInACall(schedule)) {
        assertThat(Checker.fault(schedule, run.meanDelivered())).as("seed %d", seed).isEmpty();
        assertThat(
                Arrays.stream(schedule.delivered())
                    .map(s -> Math.min(s / CAPACITY, each.offer()))
                    .average()
                    .orElseThrow())
            .isCloseTo(run.meanDelivered(), within(1e-6));
        capped += run.energySavedShare() > 0 ? 1 : 0;
      }
    }
    assertThat(capped).isGreaterThan(15);
  }

  @Test
  void withNoCallsTheScheduleIsTheBaseline() {
    for (int seed = 0; seed < 50; seed++) {
      Case each = Case.random(seed, 200);
      Schedule schedule = each.operation().simulate(List.of(), each.offer()).schedule();
      assertThat(schedule.problem().horizon().jobs())
          .extracting(Job::work)
          .isEqualTo(each.jobs.stream().map(Job::work).toList());
      assertThat(schedule.load()).isEqualTo(schedule.problem().horizon().baseline());
      assertThat(IntStream.range(0, each.jobs.size()).map(schedule::delay)).containsOnly(0);
    }
  }

  @Test
  void aScheduleThatBreaksNoLimitPassesTheCheckerAndNeverBeatsTheLinearProgramme() {
    int sound = 0;
    int refused = 0;
    for (int seed = 0; seed < 150; seed++) {
      Case each = Case.random(seed, 60);
      Simulation run =
          each.operation().baseline(BaselineRule.PAPER).simulate(each.service(), each.offer());
      Schedule schedule = run.schedule();
      if (run.breaches().get("late_jobs") + run.breaches().get("over_preempted_jobs") > 0) {
        assertThat(Checker.fault(schedule, 0)).as("seed %d", seed).isPresent();
        refused++;
      } else if (!aboveTheBaselineInACall(schedule)) {
        assertThat(Checker.fault(schedule, run.meanDelivered())).as("seed %d", seed).isEmpty();
        assertThat(run.meanDelivered())
            .as("seed %d", seed)
            .isLessThanOrEqualTo(Solver.AUTO.maximize(schedule.problem()).normalized() + 1e-5);
        sound += run.meanDelivered() > 0 ? 1 : 0;
      }
    }
    assertThat(sound).isGreaterThan(15);
    assertThat(refused).isGreaterThan(15);
  }

  /** The paper's model forbids this, while the scoring counts it as a missed call. */
  private static boolean aboveTheBaselineInACall(Schedule schedule) {
    double[] load = schedule.power();
    double[] baseline = schedule.problem().horizon().baseline();
    return schedule.problem().activations().stream()
        .flatMapToInt(call -> IntStream.range(call.start(), call.end()))
        .anyMatch(t -> load[t] > baseline[t] + 1e-6);
  }

  @Test
  void noWorkIsLostAndTheScoreIsThatOfTheSchedule() {
    for (int seed = 0; seed < 200; seed++) {
      Case each = Case.random(seed, 200);
      Simulation run = each.run();
      Schedule schedule = run.schedule();
      double late = 0;
      double all = 0;
      for (int j = 0; j < each.jobs.size(); j++) {
        Job job = each.jobs.get(j);
        Run ran = schedule.runs().get(j);
        assertThat(IntStream.range(0, ran.end()).mapToDouble(ran::rate).sum())
            .isCloseTo(job.length(), within(1e-7));
        double work = job.size() * (Math.min(job.end(), each.steps) - job.start());
        all += work;
        late += ran.end() > schedule.problem().deadline(job) ? work : 0;
      }
      assertThat(run.lateWorkShare()).as("seed %d", seed).isCloseTo(late / all, within(1e-9));
      assertThat(Arrays.stream(schedule.load()).max().orElseThrow()).isLessThan(CAPACITY + 1e-6);
    }
  }

  /** The controller and the scoring each work out the references; here they must agree. */
  @Test
  void withNothingInItsWayTheControllerMeetsEveryCallThatCanBeMetUnderEachRule() {
    for (int seed = 0; seed < 40; seed++) {
      Case each = Case.random(seed, 16 * Toy.DAY);
      for (BaselineRule rule : BaselineRule.values()) {
        Simulation run =
            Toy.operation(CAPACITY, each.steps, each.jobs.toArray(Job[]::new))
                .power(
                    PowerModel.NOMINAL.withCurve(
                        PowerCurve.named(seed % 2 == 0 ? "linear" : "a100-fine-tuning")))
                .gridFirst(true)
                .notice(Duration.ofHours(seed))
                .baseline(rule)
                .rebound(0.05, Duration.ofHours(3))
                .simulate(each.service(), 0.2);
        for (int call = 0; call < run.calls(); call++) {
          double least = run.around(call).doubleColumn("allowed (kW)").removeMissing().min();
          assertThat(run.table().getString(call, "met"))
              .as("seed %d, %s", seed, rule)
              .isEqualTo(least >= 0 ? "yes" : "no");
        }
        assertThat(run.breaches()).containsEntry("steps_over_rebound_cap", 0);
      }
    }
  }
}

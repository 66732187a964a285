package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import dcflex.model.PowerModel;
import dcflex.model.Schedule;
import dcflex.model.Tariff;
import dcflex.solver.Flexibility;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Jobs of 4, 4 and, protected, 8 run for 80 steps, and may be capped to 75% on half the power. */
class PowerCapsTest {
  private static final PowerCurve CURVE =
      PowerCurve.of(List.of(new Point(0, 0), new Point(0.75, 0.5), new Point(1, 1)));
  private static final Operation CENTRE =
      Operation.of(
          Flexibility.of(
                  Workload.of(
                          Toy.centre(
                              16,
                              Toy.DAY,
                              List.of(Job.of(0, 80, 4), Job.of(0, 80, 4), Job.of(0, 80, 8))))
                      .protectFromSize(8))
              .powerCurve(CURVE));

  @Test
  void everyUnprotectedJobIsCappedBeforeAnyIsPaused() {
    Simulation run = CENTRE.simulate(Toy.calls(2, 40), 0.25);
    Schedule schedule = run.schedule();
    assertThat(run.callsMet()).isOne();
    assertThat(schedule.load()[40]).isEqualTo(16);
    assertThat(List.of(schedule.power(0, 40), schedule.power(1, 40), schedule.power(2, 40)))
        .containsExactly(0.5, 0.5, 1.0);
    // Eight resources end half a step late, for four given up in two steps.
    assertThat(run.exactCost()).isCloseTo(0.25, within(1e-9));
    assertThat(run.averageCost()).isCloseTo(0.5, within(1e-9));
    assertThat(run.energySavedShare()).isCloseTo(0.5, within(1e-9));
  }

  @Test
  void whatCapsCannotGiveComesFromPauses() {
    Simulation run = CENTRE.simulate(Toy.calls(2, 40), 0.375);
    assertThat(run.callsMet()).isOne();
    assertThat(run.schedule().load()[40]).isCloseTo(12, within(1e-9));
  }

  @Test
  void aPowerModelKeepsTheCurveAndOutranksTheTariffInEitherOrder() {
    PowerModel model = PowerModel.of(0.5).withIdleKw(0.25).withPue(2);
    for (Operation each :
        List.of(
            CENTRE.power(model).tariff(Tariff.NOMINAL),
            CENTRE.tariff(Tariff.NOMINAL).power(model))) {
      assertThat(each.power()).isEqualTo(model.withCurve(CURVE));
      Promise promise = each.assess(Toy.calls(2, 40), 0.25);
      assertThat(promise.kilowatts()).isEqualTo(2);
      assertThat(promise.exactCost()).isCloseTo(0.5, within(1e-9));
    }
  }

  @Test
  void twoCurvesOfOneNameHaveDifferentKeys() {
    PowerCurve other =
        PowerCurve.of(List.of(new Point(0, 0), new Point(0.75, 0.51), new Point(1, 1)));
    assertThat(CENTRE.power(PowerModel.NOMINAL.withCurve(other)).key()).isNotEqualTo(CENTRE.key());
  }
}

package dcflex.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.economics.Facility;
import dcflex.model.PowerCurve.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowerModelTest {
  @TempDir Path folder;

  @Test
  void aPauseSavesBusyLessIdlePowerAndThePueLeavesFixedPowerAlone() {
    PowerModel power = PowerModel.of(0.5).withIdleKw(0.125).withPue(2).withFixedKw(7);
    assertThat(power.kilowatts(4)).isEqualTo(3);
    assertThat(power.totalKilowatts(4, 10)).isEqualTo(2 * (4 * 0.5 + 6 * 0.125) + 7);
    assertThat(Tariff.NOMINAL.withPower(power).powerKw()).isEqualTo(0.75);
    assertThat(Facility.of(10, power)).isEqualTo(new Facility(10, 0.75, 9.5));
    assertThat(Facility.of(10, power).shareOfPeak(1)).isEqualTo(7.5 / 17);
  }

  @Test
  void refusesPowersThatCannotBe() {
    assertThatThrownBy(() -> PowerModel.of(0.4).withIdleKw(63))
        .hasMessageContainingAll("withIdleKw", "0.4", "63");
    assertThatThrownBy(() -> PowerModel.NOMINAL.withPue(0.2)).hasMessageContaining("withPue");
  }

  @Test
  void capsAreTheLowerHullAndTheSlowerPointsBelowTheDiagonal() throws IOException {
    PowerCurve curve =
        read("Speed (%),Power (W)|100,300 W|0,100 W|10,130 W|50,175 W|80,200 W|90,250 W");
    assertThat(curve.caps()).containsExactly(new Point(0.8, 0.5));
    assertThat(curve.allCaps()).containsExactly(new Point(0.8, 0.5), new Point(0.5, 0.375));
    assertThat(curve.power(0.4)).isEqualTo(0.25);
    assertThat(curve.power(0.9)).isCloseTo(0.75, within(1e-12));
    assertThat(PowerCurve.of(List.of(new Point(0, 60), new Point(1, 160), new Point(3, 360))))
        .isEqualTo(PowerCurve.LINEAR);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "0.5,200|1,350; line 2; speed 0 and the idle power",
        "0,60|0.5,300|0.8,250|1,350; line 4; not monotone",
        "0,60|0.5,60|1,350; line 3; not monotone",
        "0,60|1,300|1,350; line 4; repeats the speed",
        "0,60 W|0.5,0.2 kW|1,350 W; line 3; one unit",
        "0,0.06|0.5,200|1,350; line 3; mix units",
        "0,60|0.5,200|90,300|100,350; line 4; mix units",
        "0,60|-1,200; line 3; 0 or more",
        "0,60|fast,200; line 3; not a number",
        "0,60; curve.csv; no speed above 0"
      })
  void refusesABadCurve(String rows, String place, String problem) {
    assertThatThrownBy(() -> read("speed,power|" + rows))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("curve.csv", place, problem);
  }

  /** The speed that each source reports at 80% of the full draw. */
  @ParameterizedTest
  @CsvSource({
    "a100-pre-training, 0.88",
    "a100-fine-tuning, 0.93",
    "a100-inference, 0.93",
    "v100-training, 0.94",
    "a40-training, 0.95"
  })
  void shippedCurvesMatchTheirSources(String name, double speed) {
    PowerCurve curve = PowerCurve.named(name);
    double idle = curve.measured().get(0).power();
    double full = curve.measured().get(curve.measured().size() - 1).power();
    assertThat((0.8 * full - idle) / (full - idle))
        .isBetween(curve.power(speed - 0.015), curve.power(speed + 0.015));
    assertThat(curve.source()).contains("github.com");
  }

  private PowerCurve read(String lines) throws IOException {
    return PowerCurve.read(
        Files.writeString(folder.resolve("curve.csv"), lines.replace('|', '\n')));
  }
}

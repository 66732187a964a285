package dcflex.grid;

import static dcflex.operation.Toy.MONDAY;
import static dcflex.operation.Toy.STEP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dcflex.InputException;
import dcflex.Quietly;
import dcflex.SharedData;
import dcflex.operation.Toy;
import dcflex.trace.Trace;
import dcflex.trace.Traces;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.InstantColumn;
import tech.tablesaw.api.Table;

class MeterFitTest {
  private static final int STEPS = 6 * Toy.DAY;

  @RegisterExtension final Quietly quietly = new Quietly();

  /** One job throughout, and jobs of up to {@code largest} that come and go at whole steps. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Log(Trace trace, double[] load) {
    static Log of(long seed, double base, double largest) {
      SplittableRandom random = new SplittableRandom(seed);
      Trace.Builder trace = Trace.builder().add(MONDAY, Toy.at(STEPS), base);
      double[] load = new double[STEPS];
      Arrays.fill(load, base);
      for (int t = 0; t < STEPS; t += 1 + random.nextInt(6)) {
        int end = Math.min(STEPS, t + 1 + random.nextInt(24));
        double size = largest * (1 - random.nextDouble());
        trace.add(Toy.at(t), Toy.at(end), size);
        IntStream.range(t, end).forEach(step -> load[step] += size);
      }
      return new Log(trace.build(), load);
    }

    double[] power(double noise) {
      SplittableRandom random = new SplittableRandom(7);
      return Arrays.stream(load).map(x -> 20 + 0.3 * x + noise * random.nextGaussian()).toArray();
    }

    MeterFit fit(double[] kw) {
      return MeterFit.of(trace, Sample.series(MONDAY, STEP, kw));
    }
  }

  @Test
  void recoversTheModelThatMadeTheReadings() {
    Log log = Log.of(1, 10, 40);
    MeterFit fit = log.fit(log.power(0));
    assertThat(fit.constantKw()).isCloseTo(20, within(1e-6));
    assertThat(fit.kwPerResource()).isCloseTo(0.3, within(1e-9));
    assertThat(fit.heldOutError()).isLessThan(1e-9);
    assertThat(fit.proportionalHeldOutError()).isGreaterThan(0.05);
    assertThat(fit.powerModel().totalKilowatts(100, 500)).isCloseTo(50, within(1e-6));
    assertThat(quietly.warnings()).isEmpty();
  }

  @Test
  void theHeldOutErrorComesFromAFitThatNeverSawTheSecondHalf() {
    Log log = Log.of(2, 10, 40);
    double[] kw = log.power(0);
    IntStream.range(STEPS / 2, STEPS).forEach(t -> kw[t] *= 1.25);
    assertThat(log.fit(kw).heldOutError()).isCloseTo(0.2, within(1e-9));
  }

  @Test
  void anHourlyTableInMegawattsIsFittedToHourlyLoad() {
    Log log = Log.of(3, 10, 40);
    double[] kw = log.power(0);
    InstantColumn times = InstantColumn.create("time");
    DoubleColumn power = DoubleColumn.create("feed");
    for (int t = 0; t < STEPS; t += 4) {
      times.append(Toy.at(t));
      power.append(Arrays.stream(kw, t, t + 4).sum() / 4000);
    }
    PowerReader reader = PowerReader.of(Table.create("meter", times, power), "time", "feed");
    assertThatThrownBy(reader::read).hasMessageContainingAll("no unit", "PowerReader.unit");
    MeterFit fit = MeterFit.of(log.trace, reader.unit("MW").read());
    assertThat(fit.kwPerResource()).isCloseTo(0.3, within(1e-6));
    assertThat(fit.table().rowCount()).isEqualTo(STEPS / 4);
  }

  @ParameterizedTest
  @CsvSource({"60, 1 h earlier", "-480, 8 h later", "330, 5.5 h earlier"})
  void namesAShiftOfTheClocks(int minutes, String words) {
    Log log = Log.of(4, 10, 40);
    PowerSeries meter = Sample.series(MONDAY.plus(Duration.ofMinutes(minutes)), STEP, log.power(2));
    assertThat(MeterFit.of(log.trace, meter).warnings()).anyMatch(text -> text.contains(words));
  }

  @Test
  void noiseAloneRaisesNoDoubt() {
    for (int seed = 0; seed < 10; seed++) {
      Log log = Log.of(seed, 10, 40);
      assertThat(log.fit(log.power(3)).warnings()).isEmpty();
    }
  }

  @Test
  void saysWhereTheLoadVariesTooLittle() {
    Log nearlyFlat = Log.of(5, 1000, 4);
    assertThat(nearlyFlat.fit(nearlyFlat.power(2)).warnings())
        .anyMatch(text -> text.contains("varies too little"));
    Trace flat = Trace.builder().add(MONDAY, Toy.at(STEPS), 8).build();
    assertThatThrownBy(() -> MeterFit.of(flat, Sample.series(MONDAY, STEP, nearlyFlat.power(2))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("varies too little");
  }

  @Test
  void gapsAndDeadReadingsAreNamedAndLeftOut() {
    Log log = Log.of(6, 10, 40);
    double[] kw = log.power(0);
    Arrays.fill(kw, 100, 108, Double.NaN);
    Arrays.fill(kw, 200, 203, 0);
    MeterFit fit = log.fit(kw);
    assertThat(fit.constantKw()).isCloseTo(20, within(1e-6));
    assertThat(String.join(" ", quietly.warnings()))
        .contains("3 readings of 0 or less", "line 202", "1 gap", "2 h");
  }

  @Test
  void refusesAMeterOfAnotherPeriodAndAModelThatIsNotPhysical() {
    Log log = Log.of(7, 10, 40);
    PowerSeries later = Sample.series(Toy.at(2 * STEPS), STEP, log.power(0));
    assertThatThrownBy(() -> MeterFit.of(log.trace, later)).hasMessageContaining("share 0 steps");
    MeterFit falling = log.fit(Arrays.stream(log.power(0)).map(kw -> 500 - kw).toArray());
    assertThatThrownBy(falling::powerModel).hasMessageContaining("no power model");
  }

  @Test
  void surfsMeterNeedsAConstant() {
    Trace jobs = Traces.read(SharedData.require("power/surf-lisa-jobs.csv"), ZoneOffset.UTC);
    String meter = SharedData.require("power/surf-lisa-power.csv").toString();
    MeterFit fit = MeterFit.of(jobs, PowerReader.of(meter).read());
    assertThat(fit.constantKw()).isCloseTo(9.2, within(0.5));
    assertThat(16 * fit.kwPerResource()).isCloseTo(0.108, within(0.005));
    assertThat(fit.heldOutError()).isCloseTo(0.048, within(0.005));
    assertThat(fit.proportionalHeldOutError()).isCloseTo(0.102, within(0.01));
  }
}

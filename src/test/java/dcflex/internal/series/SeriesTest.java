package dcflex.internal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.internal.io.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The reader with power as its measure. Prices are tested through PriceReader. */
class SeriesTest {
  @TempDir Path folder;

  private Series read(String header, String column, String unit) throws IOException {
    String rows = "\n2030-07-01T00:00:00Z,2000,7\n2030-07-01T00:00:30Z,3000,7\n";
    Path file = Files.writeString(folder.resolve("meter.csv"), header + rows);
    return Series.read(
        "meter",
        List.of(new TextFile(file)),
        new SeriesOptions(Measure.POWER, (option, values) -> option.name())
            .with(options -> options.column = column)
            .with(options -> options.unit = unit));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          time,power_w,running_jobs                 # ''      # '' # 2
          time,limit_kw,jobs                        # ''      # '' # 2000
          time,Site (megawatts),energy (kWh)        # ''      # '' # 2e6
          date_time,cleaned load (GW),raw load (GW) # cleaned # '' # 2e9
          time,power,jobs                           # ''      # MW # 2e6
          """)
  void powerIsReadInKilowatts(String header, String column, String unit, double kilowatts)
      throws IOException {
    Series series = read(header, column, unit);
    assertThat(series.intervals().list().get(0).value()).isEqualTo(kilowatts);
    assertThat(series.intervals().seconds()).isEqualTo(60);
    assertThat(series.assumptions().all()).noneMatch(sentence -> sentence.contains("price"));
  }

  @Test
  void powerNeedsAUnitAndIsNotEnergy() {
    assertThatThrownBy(() -> read("time,power,jobs", "", ""))
        .hasMessageContainingAll("line 2", "no unit", "UNIT");
    assertThatThrownBy(() -> read("time,use (kWh),jobs", "use", ""))
        .hasMessageContaining("is not a power");
  }
}

package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Quietly;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files that pandas and pyarrow wrote; write.py stands beside them. */
class ParquetTest {
  @RegisterExtension final Quietly quietly = new Quietly();

  /** In Berlin, ten o'clock with no zone is nine o'clock UTC. */
  @ParameterizedTest
  @CsvSource({
    "codec-none, 09",
    "codec-snappy, 09",
    "codec-gzip, 09",
    "codec-brotli, 09",
    "codec-lz4, 09",
    "codec-zstd, 09",
    "pandas-index, 10",
    "time-s, 10",
    "time-ms, 09",
    "time-us, 10",
    "time-ns, 09",
    "int96, 10",
    "date-and-time, 09"
  })
  void eachCodecAndTypeOfTimeGivesTheSameJobs(String name, String hour) {
    Trace trace =
        Traces.read(
            Path.of("src/test/resources/parquet", name + ".parquet"), ZoneId.of("Europe/Berlin"));
    assertThat(trace.size()).isEqualTo(3);
    assertThat(trace.resourceHours()).isEqualTo(13.5);
    assertThat(Instant.ofEpochSecond((long) trace.firstStart()))
        .isEqualTo("2024-03-04T" + hour + ":00:00Z");
    assertThat(trace.origin().assumptions()).isEmpty();
  }
}

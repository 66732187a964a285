package dcflex.operation;

import static dcflex.operation.Toy.DAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.model.Activation;
import dcflex.workload.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Contracts that take their calls from a grid's load, or from a file. */
class ClusteredCallsTest {
  private static final String TERMS =
      "format = 2\nduration_hours = 2\nbaseline = paper\nusd_per_kwh = 3\n";

  private final Operation fourWeeks = Toy.operation(10, 28 * DAY, Job.of(0, 28 * DAY, 5));

  @TempDir Path folder;

  private Contract contract(String more, String file) throws IOException {
    Files.writeString(folder.resolve("own.csv"), file);
    return Contract.read(Files.writeString(folder.resolve("contract.txt"), TERMS + more));
  }

  private CallTimes calls(Contract contract) {
    return CallTimes.of(contract, fourWeeks.jobs(), ZoneOffset.UTC);
  }

  /** Peaks at 17:00 and 18:00, with a heat wave from Tuesday 2019-07-02 to the Friday. */
  private static String loadOf2019() {
    Instant start = Instant.parse("2019-01-01T00:00:00Z");
    return IntStream.range(0, 8760)
        .mapToObj(
            hour -> {
              int day = hour / 24;
              int mw = 100 - Math.abs(2 * (hour % 24) - 35) + (day >= 182 && day < 186 ? 30 : 0);
              return start.plus(Duration.ofHours(hour)) + "," + mw;
            })
        .collect(Collectors.joining("\n", "time,load_mw\n", "\n"));
  }

  @Test
  void aGridCallsOnTheSuccessiveDaysOfItsHeatWave() throws IOException {
    Contract contract = contract("calls_a_year = 4\ncalls_from_grid = own.csv", loadOf2019());
    assertThat(contract.toString()).contains("in the highest hours of own.csv");
    CallTimes times = calls(contract);
    Set<List<Activation>> draws =
        LongStream.range(0, 30).mapToObj(times::draw).collect(Collectors.toSet());
    assertThat(draws).hasSizeGreaterThan(5);
    for (List<Activation> draw : draws) {
      assertThat(draw).allMatch(call -> call.start() % DAY == 17 * 4 && call.end() <= 28 * DAY);
      assertThat(draw.stream().map(call -> call.start() / DAY % 7))
          .containsExactlyInAnyOrder(1, 2, 3, 4);
      assertThat(
              IntStream.range(1, 4)
                  .filter(i -> draw.get(i).start() - draw.get(i - 1).start() == DAY))
          .hasSizeGreaterThanOrEqualTo(2);
    }
    assertThat(fourWeeks.assess(contract, 0.25).revenue()).isPositive();
  }

  @Test
  void aGridKeepsToTheContractsHours() throws IOException {
    String more = "calls_a_year = 100\nhours = 8-12\ncalls_from_grid = own.csv";
    CallTimes times = calls(contract(more, loadOf2019()));
    assertThat(times.draw(1)).hasSameSizeAs(times.draw(2)).hasSizeBetween(5, 28);
    assertThat(times.draw(1)).allMatch(call -> call.start() % DAY == 10 * 4);
  }

  @Test
  void aFilesCallsKeepTheirDatesInTheWindowAndElseTheirWeekdays() throws IOException {
    String more = "calls_a_year = 20\ncalls_from_file = own.csv";
    CallTimes own = calls(contract(more, "start\n2024-03-06 17:00\n2024-03-05 16:00\n"));
    assertThat(own.random()).isFalse();
    assertThat(own.draw(1))
        .containsExactly(new Activation(DAY + 64, 8), new Activation(2 * DAY + 68, 8));
    CallTimes moved = calls(contract(more, "2021-01-05 16:00\n2021-08-04 17:00\n"));
    assertThat(moved.draw(1).stream().map(call -> call.start() % (7 * DAY)))
        .containsExactlyInAnyOrder(DAY + 64, 2 * DAY + 68);
  }

  @Test
  void refusesWhatCannotBeFollowed() {
    String file = "calls_a_year = 20\ncalls_from_file = own.csv\n";
    assertThatThrownBy(() -> calls(contract(file, "2021-01-05 16:00\n2021-01-05 17:00\n")))
        .hasMessageContainingAll("2021-01-05T17:00:00Z", "overlaps");
    assertThatThrownBy(() -> calls(contract(file + "hours = 8-12", "2021-01-05 16:00\n")))
        .hasMessageContaining("does not lie between 08:00 and 12:00");
    assertThatThrownBy(() -> contract(file + "calls_from_grid = grid/pjm", ""))
        .hasMessageContaining("calls_from_grid");
    assertThatThrownBy(() -> contract("calls_a_year = 20\ncalls_from_grid = pjm", ""))
        .hasMessageContainingAll("line 6", "grid/pjm");
    assertThatThrownBy(() -> contract("calls_a_year = 400\ncalls_from_grid = grid/pjm", ""))
        .hasMessageContaining("one call a day");
    assertThatThrownBy(
            () ->
                Contract.parse(
                    TERMS.replace("2\nd", "1\nd") + "calls_a_year = 9\ncalls_from_grid = grid/pjm"))
        .hasMessageContaining("format = 2");
  }
}

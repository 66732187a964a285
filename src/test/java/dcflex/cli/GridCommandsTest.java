package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.Quietly;
import dcflex.operation.Toy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The commands meter, headroom and connect. */
class GridCommandsTest {
  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  /** A file with a row for each hour, which begins with the hour's start. */
  private Path hourly(String header, int hours, IntFunction<Object> rest) throws IOException {
    return Files.writeString(
        Files.createTempFile(folder, "", ".csv"),
        IntStream.range(0, hours)
            .mapToObj(hour -> Toy.at(4 * hour) + "," + rest.apply(hour))
            .collect(Collectors.joining("\n", header + "\n", "\n")));
  }

  @Test
  void meterFitsAndDrawsAndNamesItsOwnFlags() throws IOException {
    IntFunction<Integer> gpus = hour -> 1 + hour * hour % 17;
    Path jobs = hourly("start,end,gpus", 48, h -> Toy.at(4 * h + 4) + "," + gpus.apply(h));
    Path meter = hourly("time,feed a,feed b", 48, h -> "1," + (5000 + 400 * gpus.apply(h)));
    assertThat(Run.of("meter", jobs, "--meter", meter).err()).contains("--meter-column");
    assertThat(Run.of("meter", jobs, "--meter", meter, "--meter-column", "feed b").err())
        .contains("--meter-unit");
    Path plot = folder.resolve("fit.svg");
    JsonNode fit =
        Run.of(
                "meter",
                jobs,
                "--meter=" + meter,
                "--meter-column=feed b",
                "--meter-unit=W",
                "--days=1",
                "--plot=" + plot,
                "--json")
            .json();
    assertThat(fit.get("constant_kw").asDouble()).isCloseTo(5, within(1e-6));
    assertThat(fit.get("kw_per_resource").asDouble()).isCloseTo(0.4, within(1e-6));
    assertThat(fit.get("r_squared").asDouble()).isCloseTo(1, within(1e-6));
    assertThat(fit.get("held_out_error").asDouble()).isCloseTo(0, within(1e-6));
    assertThat(plot).content().contains("Against the load");
  }

  @Test
  void headroomReadsGigawattsAndListsItsEvents() throws IOException {
    Path load = hourly("time,demand (GW)", 100, hour -> hour == 10 || hour == 11 ? 2 : 1);
    JsonNode found =
        Run.of("headroom", load, "--threshold-mw=2100", "--curtailment=0.01", "--json").json();
    assertThat(found.get("headroom_mw").asDouble()).isCloseTo(200, within(1e-6));
    assertThat(found.get("longest_event_hours").asDouble()).isEqualTo(2);
    assertThat(found.at("/events/0/curtailed_mwh").asDouble()).isCloseTo(200, within(1e-6));
    assertThat(Run.of("headroom", load, "--threshold-mw=2100").out()).contains("largest events");
    assertThat(Run.of("headroom", "grid/mars").err()).contains("grid/ercot");
  }

  private Run connect(Object... more) throws IOException {
    Path jobs = hourly("start,end,gpus", 1, hour -> Toy.at(Toy.DAY) + ",10");
    Stream<Object> usual = Stream.of("connect", jobs, "--capacity=10", "--power-kw=1");
    return Run.of(Stream.concat(usual, Stream.of(more)).toArray());
  }

  @Test
  void connectKeepsALimitOverTimeAndWritesItsFiles() throws IOException {
    Path limit = hourly("time,limit_kw", 24, hour -> hour == 18 ? 4 : 10);
    Path steps = folder.resolve("steps.csv");
    Path plot = folder.resolve("week.svg");
    Path schedule = folder.resolve("schedule.csv");
    JsonNode run =
        connect(
                "--limit=" + limit,
                "--idle-kw=0.5",
                "--timeline=" + steps,
                "--plot=" + plot,
                "--schedule=" + schedule,
                "--json")
            .json();
    assertThat(run.get("asked_kwh").asDouble()).isCloseTo(6, within(1e-6));
    assertThat(run.get("unserved_kwh").asDouble()).isCloseTo(1, within(1e-6));
    assertThat(run.get("battery_needed_kw").asDouble()).isCloseTo(1, within(1e-6));
    assertThat(Files.readAllLines(steps)).hasSize(1 + Toy.DAY);
    assertThat(plot).content().contains("Left for a battery");
    assertThat(schedule).isNotEmptyFile();
  }

  @Test
  void connectAnswersBothInverseQuestions() throws IOException {
    Object[] battery = {"--max-delay=0", "--battery-kw=5", "--battery-kwh=48", "--json"};
    assertThat(connect(battery).json().get("lowest_limit_kw").asDouble()).isBetween(8.0, 8.05);
    JsonNode largest = connect(ArrayUtils.addAll(battery, "--limit-kw=20", "--largest")).json();
    assertThat(largest.get("largest_mean_kw").asDouble()).isBetween(21.85, 22.0);
  }

  @Test
  void connectRefusesOptionsThatDoNotGoTogether() throws IOException {
    assertThat(connect("--limit-kw=5", "--grid=grid/pjm").err()).contains("only one of");
    assertThat(connect("--battery-kw=5").err()).contains("--battery-kwh");
    assertThat(connect("--largest").err()).contains("Give --limit-kw");
    assertThat(connect("--duration=2h").err()).contains("Unknown option");
    assertThat(connect("--limit-kw=2", "--idle-kw=0.3").err()).contains("idle draw", "--idle-kw");
    assertThat(connect("--limit=" + hourly("time,limit", 24, hour -> 5)).err())
        .contains("no unit", "--series-unit");
  }
}

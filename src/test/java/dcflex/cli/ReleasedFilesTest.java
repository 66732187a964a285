package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dcflex.Script;
import dcflex.SharedData;
import dcflex.trace.DataCentre;
import dcflex.trace.Traces;
import dcflex.workload.Horizon;
import dcflex.workload.Job;
import dcflex.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored with a release still opens, whole. */
class ReleasedFilesTest {
  private static final Path RELEASE = Path.of("src/test/resources/release-0.1");

  private static final Path SECOND_RELEASE = RELEASE.resolveSibling("release-0.2");

  @TempDir Path folder;
  private Path cache;

  @BeforeEach
  void copyTheReleasedCache() throws IOException {
    cache = folder.resolve("cache");
    FileUtils.copyDirectory(RELEASE.resolve("cache").toFile(), cache.toFile());
  }

  /** Runs a class in a process of its own, which has the copied cache and no other data. */
  private String run(Class<?> main, String... args) throws IOException, InterruptedException {
    Stream<Object> java =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    return new Script(folder, Stream.concat(java, Stream.of(args)).toArray())
        .withoutData()
        .succeed();
  }

  @Test
  void theStoreGivesEveryValueWithNothingComputed() throws IOException, InterruptedException {
    assertPrintsFromTheStore(RELEASE.resolve("store-output.txt"), StoreUser.class);
  }

  @Test
  void theSecondReleasesStoreAndContractsGiveEveryValue() throws IOException, InterruptedException {
    FileUtils.deleteDirectory(cache.toFile());
    FileUtils.copyDirectory(SECOND_RELEASE.resolve("cache").toFile(), cache.toFile());
    assertPrintsFromTheStore(SECOND_RELEASE.resolve("store-output.txt"), StoreUser.class);
    assertPrintsFromTheStore(
        SECOND_RELEASE.resolve("operation-output.txt"),
        OperationUser.class,
        Stream.of("daily-peak.txt", "emergency.txt", "interruptible.txt")
            .map(name -> SECOND_RELEASE.resolve("contracts/" + name).toAbsolutePath().toString())
            .toArray(String[]::new));
  }

  private void assertPrintsFromTheStore(Path printed, Class<?> main, String... args)
      throws IOException, InterruptedException {
    long bytes = FileUtils.sizeOfDirectory(cache.toFile());
    assertThat(run(main, args).lines()).containsSubsequence(Files.readAllLines(printed));
    assertThat(FileUtils.sizeOfDirectory(cache.toFile()))
        .as("the store's size, which any result computed anew would raise")
        .isEqualTo(bytes);
  }

  /** The file has a name of the catalogue's, but holds the first jobs of a synthetic trace. */
  @Test
  void aFileInTheDataCacheIsFoundAndReadWhole() throws IOException, InterruptedException {
    assertThat(run(Main.class, "inspect", "paper/gaia", "--json"))
        .contains(Files.readString(RELEASE.resolve("data-output.txt")).strip());
  }

  @Test
  void everyDownloadIsStillAcceptedUnderItsName() throws IOException, InterruptedException {
    for (String file : Files.readAllLines(RELEASE.resolve("downloads.txt"))) {
      Files.copy(SharedData.require("traces/" + file), cache.resolve("data-v1").resolve(file));
    }
    String gaia = "UniLu-Gaia-2014-1.swf.gz";
    Files.copy(SharedData.require("traces/" + gaia), cache.resolve("data-v1").resolve(gaia));
    assertThat(run(Main.class, "data", "get", "open", "sdsc-par96", "venus-clamped").lines())
        .filteredOn(line -> line.contains(cache.resolve("data-v1").toString()))
        .hasSizeGreaterThanOrEqualTo(16);
  }

  /** The file names jobs by number alone, so it keeps its meaning only if the numbers do. */
  @Test
  void aScheduleFileStillDescribesTheSameJobs() throws IOException {
    Path today = folder.resolve("schedule.csv");
    String command = "flex demo-general --days 0.5 --groups 8 --duration 2h --frequency 730";
    Stream<Object> words = Stream.of((Object[]) command.split(" ", -1));
    assertThat(Run.of(Stream.concat(words, Stream.of("--schedule", today)).toArray()).exit())
        .isZero();
    for (Path file : List.of(RELEASE.resolve("schedule.csv"), today)) {
      assertHoldsAllTheWork(Files.readAllLines(file));
    }
  }

  private static void assertHoldsAllTheWork(List<String> lines) {
    DataCentre demo = Traces.open("demo-general");
    Horizon horizon =
        Workload.of(demo.withWindow(demo.start(), Duration.ofHours(12))).groups(8).horizon(0);
    assertThat(lines.get(0))
        .startsWith("format,horizon,job,time,resources,baseline_rate,rate,quota,delay_steps");
    double[] steps = new double[horizon.jobs().size()];
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      int number = Integer.parseInt(cells[2]);
      Job job = horizon.jobs().get(number);
      long t = Duration.between(horizon.start(), Instant.parse(cells[3])).dividedBy(horizon.step());
      assertThat(line).startsWith("1,0,");
      assertThat(Double.parseDouble(cells[4])).isEqualTo(job.size());
      assertThat(cells[5]).isEqualTo(t >= job.start() && t < job.end() ? "1" : "0");
      steps[number] += Double.parseDouble(cells[6]);
    }
    assertThat(steps)
        .containsExactly(horizon.jobs().stream().mapToDouble(Job::length).toArray(), within(1e-5));
  }
}

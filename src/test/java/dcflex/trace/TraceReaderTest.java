package dcflex.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.Quietly;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceReaderTest {
  private static final Notation UTC = Notation.in(ZoneOffset.UTC);
  private static final Notation BERLIN = Notation.in(ZoneId.of("Europe/Berlin"));
  private static final String SACCT = "JobID|Partition|Start|End|Elapsed|NNodes\n";
  private static final String ONE =
      "1|main|2024-03-04T00:00:00|2024-03-04T01:00:00|01:00:00|1.5K\n";

  @RegisterExtension final Quietly quietly = new Quietly();
  @TempDir Path folder;

  private TraceReader reader(String text) throws IOException {
    return TraceReader.of(List.of(Files.writeString(folder.resolve("jobs"), text)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024/03/14 13:30",
        "14.03.2024 13:30:00",
        "14/03/24 13:30",
        "3/14/2024 1:30 PM",
        "14-Mar-2024 13:30",
        "\"Mar 14, 2024 1:30 p.m.\"",
        "2024-03-14 14:30+01:00",
        "20240314133000",
        "202403141330",
        "20240314T143000+0100",
        "Thu Mar 14 13:30:00 2024",
        "Thu Mar 14 09:30:00 EDT 2024",
        "Thu 14 Mar 2024 02:30:00 PM CET",
        "2024-03-14 13:30:00 +0000 UTC",
        "2024-03-14T14:30:00+01:00[Europe/Berlin]",
        "2024-03-14 22:30 Asia/Tokyo",
        "2024-Mar-14 13:30",
        "14MAR2024:13:30:00",
        "2024\u5e743\u670814\u65e5 13:30",
        "1710423000",
        "1710423000000",
        "1.710423E18"
      })
  void oneMomentInEverySpelling(String time) throws IOException {
    assertThat(reader("start,duration,gpus\n" + time + ",60,1").read().start(0))
        .isEqualTo(1_710_423_000);
  }

  @Test
  void theWholeFileSettlesDayAndMonthOrAFlagDoes() throws IOException {
    String doubtful = "start,end,resources\n01/02/2024,03/02/2024,1\n";
    assertThat(reader(doubtful + "13/02/2024,14/02/2024,1").read().resourceHours()).isEqualTo(72);
    assertThatThrownBy(reader(doubtful)::read)
        .hasMessageContainingAll("line 2", "01/02/2024", "Notation.Dates");
    assertThat(
            reader(doubtful).notation(UTC.with(Notation.Dates.MONTH_FIRST)).read().resourceHours())
        .isEqualTo(60 * 24);
    assertThatThrownBy(reader(doubtful + "13/02/2024,02/14/2024,1")::read)
        .hasMessageContaining("both");
  }

  @Test
  void spreadsheetDaysAreNotTakenForSeconds() throws IOException {
    TraceReader serial = reader("start,end,resources\n45355.5,45356,2");
    assertThatThrownBy(serial::read).hasMessageContaining("Notation.TimeUnit");
    assertThat(serial.notation(UTC.with(Notation.TimeUnit.SPREADSHEET)).read().resourceHours())
        .isEqualTo(24);
  }

  @Test
  void theElapsedTimeSettlesAClockChange() throws IOException {
    TraceReader across =
        reader(
            SACCT
                + "1|main|2024-10-27T01:30:00|2024-10-27T02:30:00|02:00:00|1\n"
                + "2|main|2024-10-27T02:50:00|2024-10-27T02:10:00|20:00|3");
    assertThat(across.notation(BERLIN).read().resourceHours()).isEqualTo(3);
    assertThat(across.notation(BERLIN).read().origin().assumptions()).isEmpty();
    assertThat(across.read().resourceHours()).isEqualTo(3);
    assertThat(across.read().origin().assumptions())
        .singleElement()
        .asString()
        .contains("Notation.in", "2 records");
    assertThat(
            reader("start,end,resources\n2024-10-27 02:30,2024-10-27 04:30,1")
                .notation(BERLIN.with(Notation.RepeatedHour.SECOND))
                .read()
                .resourceHours())
        .isEqualTo(2);
  }

  @Test
  void aRepeatNeedsTheSameIdAndStart() throws IOException {
    String running = "1|main|2024-03-04T00:00:00|Unknown|00:30:00|1.5K\n";
    String requeued = "1|main|2024-03-05T00:00:00|2024-03-05T01:00:00|01:00:00|1.5K\n";
    Trace trace = reader(SACCT + running + ONE + SACCT + ONE + requeued).read();
    assertThat(trace.resourceHours()).isEqualTo(2 * 1536);
    assertThat(trace.skipped())
        .containsExactly(
            new Trace.Skipped("repeated", 1, 5), new Trace.Skipped("superseded", 1, 2));
    assertThat(reader("start,end,gpus\n" + "2024-01-01,2024-01-02,1\n".repeat(2)).read().size())
        .isEqualTo(2);
  }

  @Test
  void columnsResourceAndProtectionCanBeSet() throws IOException {
    String table = "from,mins,gpus,cores,qos\n2024-01-01,60,0,4,High\n2024-01-01,60,1,2,low\n";
    TraceReader named = reader(table).column(Field.START, "From").column(Field.DURATION, "mins");
    assertThat(named.read().resourceHours()).isEqualTo(1);
    DataCentre cores = named.resource(Resource.CORE).protect("QOS", "high").centre("x", 8);
    assertThat(cores.kind()).isEqualTo(Kind.GENERAL);
    assertThat(IntStream.range(0, 2).mapToObj(cores.trace()::isProtected))
        .containsExactly(true, false);
    assertThat(cores.fingerprint())
        .isNotEqualTo(named.resource(Resource.CORE).centre("x", 8).fingerprint());
    assertThatThrownBy(named.protect("qos", "hihg")::read).hasMessageContaining("spelling");
    assertThatThrownBy(named.resource(Resource.NODE)::read)
        .hasMessageContaining("TraceReader.column(Field.SIZE");
  }

  @Test
  void submitTimesAloneAreReplayed() throws IOException {
    DataCentre centre = reader("submit_time,duration,gpus\n0,3600,2\n0,3600,2").centre("Ours", 2);
    assertThat(centre.label()).isEqualTo("Ours (replayed)");
    assertThat(centre.trace().start(1)).isEqualTo(3600);
  }

  @ParameterizedTest
  @CsvSource({"100, 80, 23", "79, 60, 22", "45, 40, 8", "25, 25, 3", "1, 1, 3"})
  void theWindowFollowsThePapersRule(int fullDays, int days, int firstDay) {
    Trace trace =
        Trace.builder()
            .add(
                Instant.EPOCH.plus(Duration.ofDays(2)),
                Instant.EPOCH.plus(Duration.ofDays(fullDays + 4)),
                1)
            .add(
                Instant.EPOCH.plus(Duration.ofDays(3)),
                Instant.EPOCH.plus(Duration.ofDays(fullDays + 3)),
                9)
            .build();
    DataCentre centre = DataCentre.of("x", trace, 10).trimmed();
    assertThat(centre.length().toDays()).isEqualTo(days);
    assertThat(centre.start()).isEqualTo(Instant.EPOCH.plus(Duration.ofDays(firstDay)));
  }

  @Test
  void archivesAreReadWholeAndTheirNamesAreNoPaths() throws IOException {
    Path outside = folder.resolve("outside.txt");
    Path tar = folder.resolve("logs.tgz");
    try (TarArchiveOutputStream out =
        new TarArchiveOutputStream(new GZIPOutputStream(Files.newOutputStream(tar)))) {
      out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
      for (Map.Entry<String, String> file :
          Map.of(
                  outside.toString(),
                  SACCT + ONE,
                  "b",
                  SACCT + ONE + "2" + ONE,
                  "README.md",
                  "No data")
              .entrySet()) {
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey(), true);
        entry.setSize(file.getValue().length());
        out.putArchiveEntry(entry);
        out.write(file.getValue().getBytes(StandardCharsets.UTF_8));
        out.closeArchiveEntry();
      }
    }
    Path zip = folder.resolve("logs.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry("more/c.txt"));
      out.write((SACCT + "3" + ONE).getBytes(StandardCharsets.UTF_16));
    }
    assertThat(TraceReader.of(List.of(tar, zip)).read().size()).isEqualTo(3);
    assertThat(outside).doesNotExist();
    for (Path archive : List.of(tar, zip)) {
      byte[] whole = Files.readAllBytes(archive);
      Files.write(archive, Arrays.copyOf(whole, whole.length - 30));
      assertThatThrownBy(TraceReader.of(List.of(archive))::read).hasMessageContaining("truncated");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '^',
      value = {
        "' '^is empty",
        "<!DOCTYPE html><html>^web page",
        "version https://git-lfs.github.com/spec/v1^git lfs pull",
        "start,resources^lacks a column",
        "start,end^has no column for the jobs' size",
        "{\"jobs\":[{\"time\":^truncated"
      })
  void whatIsNoDataIsNamed(String text, String cause) throws IOException {
    assertThatThrownBy(reader(text)::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aCutOffListAndAnEndlessLineAreRefused() throws IOException {
    assertThatThrownBy(
            reader("JobID|Start|End|AllocTRES\n1|2024-01-01|2024-01-02|billing=3+")::read)
        .hasMessageContaining("--parsable2");
    assertThatThrownBy(reader("start,end,resources\n" + "1".repeat(16_100_000))::read)
        .hasMessageContainingAll("line 2", "the limit");
  }

  @Test
  void aSpreadsheetsHabitsMakeNoStepsAndNoJobs() throws IOException {
    assertThat(
            reader(SACCT + ONE.replace("1|", "1.0|").replace("1.5K", "8.192"))
                .read()
                .resourceHours())
        .isEqualTo(8192);
    assertThat(reader(SACCT + ONE.replace("1|", "1.0|") + ONE).read().size()).isOne();
    assertThat(reader("id,start,end,gpus\n1,10,20,1\nTotal,10,20,1").read().skipped())
        .containsExactly(new Trace.Skipped("total_row", 1, 3));
  }
}

package dcflex.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.Script;
import dcflex.cli.Main;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.TimeList;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broken or oversized file is refused early, by a message that names the cause. */
class LimitsTest {
  private static final String HEADER = "start,end,resources,name\n";
  private static final String ROW = "1700000000,1700003600,1,";
  private static final byte[] MEGABYTE = (" ".repeat(999_999) + "\n").getBytes(UTF_8);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("jobs.csv"), text);
  }

  private static void assertRefused(Path file, String... words) {
    assertThatThrownBy(TraceReader.of(List.of(file))::read)
        .isInstanceOf(InputException.class)
        .hasMessageContaining(file.toString())
        .hasMessageContainingAll(words);
  }

  @Test
  void aQuoteThatNeverClosesIsRefusedAtTheLimitOfARecord() throws IOException {
    String rows = ROW + "a\n" + ROW + "\"b\n";
    assertRefused(
        file(HEADER + rows + (ROW + "c\n").repeat(700_000)),
        "line 3",
        "quotation mark",
        "16000000 characters");
    assertRefused(file(HEADER + rows + ROW + "c\n"), "line 3", "never closes");
  }

  @Test
  void twoStrayQuotesDoNotSwallowTheRowsBetweenThem() throws IOException {
    assertRefused(file(HEADER + ROW + "\"a\n" + ROW + "b\n" + ROW + "c\"\n"), "line 2", "line 4");
  }

  @Test
  void aQuotedValueMayHoldLinesAndSeparators() throws IOException {
    String script = "\"#!/bin/sh\r\n\r\necho \"\"a,b,c,d\"\"\"\r\n";
    Trace trace =
        TraceReader.of(List.of(file(HEADER + ROW + script + ",,1,x\n" + ROW + "\"y\""))).read();
    assertThat(trace.size()).isEqualTo(2);
    assertThat(trace.skipped()).containsExactly(new Trace.Skipped("never_started", 1, 5));
  }

  @Test
  void aJobInJsonHasTheSameLimit() throws IOException {
    assertRefused(
        file("{\"jobs\":[\n{\"time\":[" + "1,      ".repeat(2_100_000)),
        "line 2",
        "16000000 characters");
  }

  @Test
  void aCompressedFileMayNotGrowWithoutEnd() throws IOException {
    Path file =
        Files.write(folder.resolve("jobs.csv.gz"), gzip((HEADER + ROW + "a\n").getBytes(UTF_8)));
    // Members of a gzip file may be joined, so one packed megabyte is written many times.
    byte[] packed = gzip(MEGABYTE);
    try (OutputStream out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
      for (int i = 0; i < 300; i++) {
        out.write(packed);
      }
    }
    assertRefused(file, "unpacks to over 250 MB", "the limit");
  }

  @Test
  void norMayAnArchiveOrAWorkbook() throws IOException {
    assertRefused(zip("logs.zip", "README", 300), "unpacks to over 250 MB", "the limit");
    assertRefused(zip("jobs.xlsx", "xl/workbook.xml", 501), "500 MB, the limit for a workbook");
  }

  @Test
  void aListOfTimesHasALimit() throws IOException {
    TextFile times = new TextFile(file("1700000000\n".repeat(1_000_001)));
    assertThatThrownBy(() -> TimeList.read(times, "the activation", Notation.in(ZoneOffset.UTC)))
        .hasMessageContainingAll("line 1000001", "the limit");
  }

  @Test
  void memoryThatRunsOutWhileReadingIsBlamedOnTheFile() throws IOException, InterruptedException {
    Path file = file(HEADER + (ROW + "a\n").repeat(1_000_000));
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Script inspect =
        new Script(
            folder,
            java,
            "-Xmx24m",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "inspect",
            file);
    assertThat(inspect.start().waitFor()).isEqualTo(2);
    assertThat(inspect.output()).contains("Reading " + file, "memory").doesNotContain("--groups");
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private Path zip(String name, String entry, int megabytes) throws IOException {
    Path file = folder.resolve(name);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry(entry));
      for (int i = 0; i < megabytes; i++) {
        out.write(MEGABYTE);
      }
    }
    return file;
  }
}

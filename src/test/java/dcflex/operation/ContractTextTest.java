package dcflex.operation;

import static org.assertj.core.api.Assertions.assertThat;

import dcflex.Notation;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContractTextTest {
  private static final String TERMS =
      "format = 1\nduration_hours = 2\ncalls_a_year = 20\nbaseline = level\nusd_per_kwh = 1.5\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"\"$1\"", "'$1' # why", "\u201c$1\u201d", "\u201e$1\u201c", "\" $1 \""})
  void valuesMayStandInQuotes(String quoted) {
    String plain = TERMS + "name = Bob's site #2";
    assertThat(Contract.parse(plain.replaceAll("(?<== )(.*)", quoted)))
        .hasToString(Contract.parse(plain).toString());
  }

  @Test
  void aGivenEncodingIsUsed() throws IOException {
    String name = "\u9700\u7d66\u8abf\u6574";
    Path file =
        Files.writeString(
            folder.resolve("c.txt"), TERMS + "name = " + name, Charset.forName("Shift_JIS"));
    assertThat(Contract.read(file, Notation.in(ZoneOffset.UTC).encoding("Shift_JIS")).name())
        .isEqualTo(name);
  }

  @Test
  void aStrayByteInTheNameSpoilsOnlyItself() throws IOException {
    Path file = Files.writeString(folder.resolve("c.txt"), TERMS + "name = R\u00e9seau");
    Files.write(file, new byte[] {(byte) 0xff}, StandardOpenOption.APPEND);
    assertThat(Contract.read(file).name()).isEqualTo("R\u00e9seau\ufffd");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void aStrayByteInACommentLeavesTheNameAlone(String encoding) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.txt"), TERMS + "name = R\u00e9seau\n", Charset.forName(encoding));
    Files.writeString(file, "# 5 \u00a3\n", StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
    assertThat(Contract.read(file).name()).isEqualTo("R\u00e9seau");
  }
}

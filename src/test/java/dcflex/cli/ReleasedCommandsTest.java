package dcflex.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Scripts written against the command line of a release still work. */
class ReleasedCommandsTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = {"/release-0.1/flags.tsv", "/release-0.2/flags.tsv"},
      delimiter = '\t')
  void everyFlagAndNamedValueIsStillOffered(String command, String words) {
    Run help = Run.of((Object[]) (command + " --help").split(" ", -1));
    assertThat(help.exit()).as(help.err()).isZero();
    assertThat(List.of(help.out().split("[^\\w-]+", -1))).contains(words.split(" ", -1));
  }

  @ParameterizedTest(name = "{0}")
  @CsvFileSource(
      resources = {"/release-0.1/json-keys.tsv", "/release-0.2/json-keys.tsv"},
      delimiter = '\t')
  void everyJsonKeyIsStillPrintedWithItsType(String command, String keys) throws IOException {
    JsonNode json = Run.of((Object[]) command.split(" ", -1)).json();
    for (String key : keys.split(" ", -1)) {
      String pointer = key.substring(0, key.indexOf(':'));
      assertThat(pointer + ":" + json.at(pointer).getNodeType()).isEqualTo(key);
    }
  }
}

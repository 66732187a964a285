package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BinderLinksTest {
  @TempDir Path folder;

  @Test
  void aPublicRemoteSetsEveryLinkAndItsTokenStaysOut() throws Exception {
    String commands =
        """
        mkdir "$0/environment"
        cp environment/address.sh environment/common.sh "$0/environment"
        cp README.md "$0"
        cd "$0"
        git init -q -b main
        git remote add origin https://someone:secret@github.com/example/dcflex.git
        environment/address.sh
        """;
    new Script(folder, "bash", "-ec", commands, folder).succeed();
    String readme = Files.readString(folder.resolve("README.md"));
    assertThat(readme).doesNotContain("secret", "no public address");
    assertThat(readme.lines().filter(line -> line.startsWith("[binder:")))
        .hasSizeGreaterThan(20)
        .allMatch(line -> line.contains(": https://mybinder.org/v2/gh/example/dcflex/main?"));
  }
}

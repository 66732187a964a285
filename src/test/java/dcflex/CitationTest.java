package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.Test;

class CitationTest {
  @Test
  void theCitationAgreesWithTheCitationFile() throws IOException {
    String file = Files.readString(Path.of("CITATION.cff"));
    String version = StringUtils.substringBetween(file, "\nversion: ", "\n");
    String title = StringUtils.substringBetween(file, "\ntitle: \"", "\"");
    String paper = StringUtils.substringBetween(file, "    title: ", "\n");
    assertThat(Citation.current().text()).contains(title, paper, "Version " + version + " ");
    assertThat(Citation.current().bibtex()).contains(title, paper, "version " + version + "}");
  }
}

package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.FilenameUtils;
import org.junit.jupiter.api.Test;

class DocsTest {
  private static final Pattern LINK =
      Pattern.compile("(?:\\]\\(|src=\\\\?\")(?![a-z]+:)([\\w./-]*)(?:#([\\w-]+))?[)\\\\\"]");

  @Test
  void everyLocalLinkLeadsSomewhere() throws IOException {
    List<File> pages = new ArrayList<>(List.of(new File("./README.md")));
    Stream.of("docs", "notebooks")
        .forEach(
            folder ->
                pages.addAll(
                    FileUtils.listFiles(new File(folder), new String[] {"md", "ipynb"}, true)));
    pages.removeIf(page -> page.getPath().contains(".ipynb_checkpoints"));
    int links = 0;
    for (File page : pages) {
      for (MatchResult link : LINK.matcher(Files.readString(page.toPath())).results().toList()) {
        Path target =
            link.group(1).isEmpty() ? page.toPath() : page.toPath().resolveSibling(link.group(1));
        assertThat(target).as("%s in %s", link.group(), page).exists();
        if (link.group(2) != null) {
          assertThat(
                  Files.readAllLines(target).stream()
                      .filter(line -> line.startsWith("#"))
                      .map(
                          line ->
                              line.toLowerCase(Locale.ROOT)
                                  .replaceAll("[^\\w -]", "")
                                  .strip()
                                  .replace(' ', '-')))
              .as("%s in %s", link.group(), page)
              .contains(link.group(2));
        }
        links++;
      }
    }
    assertThat(links).isGreaterThan(50);
  }

  @Test
  void theReadmeHasARowForEachNotebook() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    for (File notebook : FileUtils.listFiles(new File("notebooks"), new String[] {"ipynb"}, true)) {
      String name = FilenameUtils.separatorsToUnix(notebook.getPath());
      if (!name.contains(".ipynb_checkpoints")) {
        assertThat(readme)
            .contains(
                "(" + name + ")",
                "\n[binder:" + name.replaceAll("^notebooks/|\\.ipynb$", "") + "]: ");
      }
    }
  }
}

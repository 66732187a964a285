package dcflex.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dcflex.InputException;
import dcflex.internal.jupyter.KernelFolder;
import dcflex.notebook.Javadoc.Entry;
import dcflex.operation.Policy;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first cell's imports, Shift+Tab and {@link Notebook#help}, in a JShell with no kernel. */
class HelpTest {
  private static JShell shell;

  @BeforeAll
  static void runTheFirstCell() {
    shell = JShell.builder().executionEngine("local").build();
    // Every kernel imports these two itself.
    ("import java.util.*;\nimport java.io.*;\n" + Notebook.imports()).lines().forEach(shell::eval);
  }

  @AfterAll
  static void close() {
    shell.close();
  }

  private static List<Class<?>> publicClasses() throws IOException, ClassNotFoundException {
    Path root = Path.of("src/main/java");
    List<Class<?>> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toList()) {
        String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.matches("(?!.*\\.(internal|cli|kernel)\\.).*\\.[A-Z]\\w*\\.java")) {
          classes.add(Class.forName(name.replace(".java", ""), false, Help.class.getClassLoader()));
        }
      }
    }
    classes.removeIf(type -> !Modifier.isPublic(type.getModifiers()));
    assertThat(classes).hasSizeGreaterThan(50);
    return classes;
  }

  /** This fails too when a class takes the name of one in another imported package. */
  @Test
  void everyPublicClassGoesByItsSimpleName() throws Exception {
    String uses =
        publicClasses().stream()
            .map(
                type ->
                    "{ Class<%s> c = %s.class; }".formatted(type.getName(), type.getSimpleName()))
            .collect(Collectors.joining("", "void use() {", "}"));
    Snippet snippet = shell.eval(uses).get(0).snippet();
    assertThat(shell.diagnostics(snippet).map(each -> each.getMessage(null))).isEmpty();
    assertThat(shell.status(snippet)).isEqualTo(Snippet.Status.VALID);
  }

  @Test
  void everyPublicMethodHasHelpWithNoMarkup() throws Exception {
    for (Class<?> type : publicClasses()) {
      List<Entry> help = Help.of(type);
      assertThat(Help.text(help)).doesNotContain("{@", "<p>", "<pre>");
      assertThat(help)
          .extracting(Entry::path)
          .containsAll(
              Stream.of(type.getDeclaredMethods())
                  .filter(each -> Modifier.isPublic(each.getModifiers()) && !each.isSynthetic())
                  .map(Method::getName)
                  .filter(name -> !name.matches("equals|hashCode|toString|values|valueOf"))
                  .map(name -> type.getSimpleName() + "." + name)
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " shows ",
      quoteCharacter = '`',
      textBlock =
          """
          Service.of(| shows Service.of
          Service.o|f(Duration.ofHours(2), 365) shows Service.of
          Service.of(Duration.ofHours(2), 3|65) shows Service.of
          Service.of(Duration.ofHours(|2), 365) shows Duration.ofHours
          Flexibility.of(Traces.open(")(")).maxDelay((1 + |1) / 10.0) shows Flexibility.maxDelay
          import java.nio.file.*; Traces.open("de|mo") shows Traces.open
          var all = List.of(Service.CONGESTION_MANAGEMENT); all.get(0).duration(|) shows Service.duration
          var mine = new Tariff(0.5, |) shows Tariff
          Tar|iff shows Tariff
          Tariff| mine shows Tariff
          Policy.LEAST_|LAXITY shows Policy.LEAST_LAXITY
          Policy mine = (job, now) -> job.laxity(|) shows Policy.RunningJob.laxity
          """)
  void shiftTabDescribesWhatIsAtTheCursor(String code, String path) {
    List<Entry> shown =
        new Inspector(shell.sourceCodeAnalysis()).at(code.replace("|", ""), code.indexOf('|'));
    assertThat(shown).first().extracting(Entry::path).isEqualTo(path);
  }

  @Test
  void helpTakesAnObjectAMemberOrAForeignClass() {
    Policy lambda = (job, now) -> 0;
    assertThat(Help.text(Help.of(lambda, "urgency")))
        .startsWith("double Policy.urgency(RunningJob job, Present now)\n    Any number but NaN.");
    assertThat(Help.text(Help.of(Duration.class, "ofHours"))).contains("Duration.ofHours(long)");
    assertThatThrownBy(() -> Help.of(lambda, "urgent"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'urgent'", "urgency");
  }

  @Test
  void aNotebookInAnotherCopyIsToldWhichJarRuns(@TempDir Path copy) throws IOException {
    Path notebooks = copy.resolve("notebooks/workshop");
    assertThat(KernelFolder.otherLibrary(notebooks)).isEmpty();
    Path jar =
        Files.createFile(Files.createDirectory(copy.resolve("target")).resolve("dcflex.jar"));
    assertThat(KernelFolder.otherLibrary(notebooks).orElseThrow()).contains("not " + jar);
  }
}

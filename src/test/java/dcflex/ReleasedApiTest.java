package dcflex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs and notebooks written against a release still compile. */
class ReleasedApiTest {
  /** The packages that a Jupyter kernel for Java imports before the first cell. */
  private static final String KERNEL_IMPORTS =
      Stream.of("util", "io", "math", "net", "util.concurrent", "util.prefs", "util.regex")
          .map(name -> "import java." + name + ".*;\n")
          .collect(Collectors.joining());

  @ParameterizedTest
  @ValueSource(strings = {"0.1", "0.2"})
  void everyPublicMemberIsStillThere(String release) throws IOException, ClassNotFoundException {
    List<String> missing = new ArrayList<>(Files.readAllLines(fileOf(release, "api.txt")));
    assertThat(missing).hasSizeGreaterThan(500);
    for (String type :
        missing.stream().map(line -> StringUtils.substringBefore(line, " ")).distinct().toList()) {
      missing.removeAll(PublicApi.of(type));
    }
    assertThat(missing).as("released members that are gone or changed").isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0.1, 20", "0.2, 22"})
  void everyNotebookCompiles(String release, int notebooks, @TempDir Path folder)
      throws IOException {
    List<Path> sources = new ArrayList<>();
    try (JShell shell = JShell.builder().executionEngine("local").build();
        Stream<Path> files = Files.list(fileOf(release, "notebooks"))) {
      for (Path notebook : files.filter(file -> file.toString().endsWith(".cells")).toList()) {
        String name = "Notebook_" + notebook.getFileName().toString().replaceAll("\\W", "_");
        sources.add(
            Files.writeString(
                folder.resolve(name + ".java"),
                asClass(name, snippets(notebook, shell.sourceCodeAnalysis()))));
      }
    }
    assertThat(sources).hasSize(notebooks);
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
    try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      List<String> options = List.of("-proc:none", "-d", folder.toString());
      javac
          .getTask(null, files, messages, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    assertThat(messages.getDiagnostics())
        .filteredOn(message -> message.getKind() == Diagnostic.Kind.ERROR)
        .isEmpty();
  }

  private static Path fileOf(String release, String name) {
    return Path.of("src/test/resources/release-" + release, name);
  }

  /** Splits the cells into imports, declarations and statements, as JShell does. */
  private static List<String> snippets(Path notebook, SourceCodeAnalysis analysis)
      throws IOException {
    List<String> snippets = new ArrayList<>();
    for (String cell : Files.readString(notebook).split("(?m)^// -- cell$", -1)) {
      if (cell.contains("%load checks.jsh")) {
        snippets.addAll(snippets(notebook.resolveSibling("checks.jsh"), analysis));
      }
      if (cell.contains("startWithImports()")) {
        snippets.addAll(snippets(notebook.resolveSibling("imports.jsh"), analysis));
      }
      SourceCodeAnalysis.CompletionInfo next =
          analysis.analyzeCompletion(cell.replaceAll("(?m)^(%|\\s*//).*$", ""));
      while (next.completeness() != SourceCodeAnalysis.Completeness.EMPTY) {
        assertThat(next.completeness().isComplete()).as(cell).isTrue();
        snippets.add(next.source().replaceFirst("\\A(\\s|//.*)*+", ""));
        next = analysis.analyzeCompletion(next.remaining());
      }
    }
    return snippets;
  }

  /**
   * One javac run on whole classes is many times quicker than JShell on each snippet. Methods and
   * unset variables that a notebook declares go into an anonymous class, where they see the
   * variables above them; the snippets that follow go into that class too, where they see the
   * members.
   */
  private static String asClass(String name, List<String> snippets) {
    StringBuilder imports = new StringBuilder(KERNEL_IMPORTS);
    StringBuilder body = new StringBuilder();
    StringBuilder members = new StringBuilder();
    int depth = 0;
    for (String snippet : snippets) {
      if (snippet.startsWith("import ")) {
        imports.append(snippet).append('\n');
      } else if (snippet.matches("(?s)[\\w.<>\\[\\]]+ \\w+(;\\s*|\\([^)]*\\)[\\w ]*\\{.*)")) {
        members.append(snippet).append('\n');
      } else {
        if (!members.isEmpty()) {
          body.append("new Object() { ").append(members).append("void run() throws Exception {\n");
          members.setLength(0);
          depth++;
        }
        // A cell may end in a bare variable, to show its value.
        body.append(snippet.replaceFirst("\\A(\\w+)\\s*;?\\s*\\z", "String.valueOf($1)"))
            .append("\n;\n");
      }
    }
    return "%s class %s { void run() throws Exception { %s new Object() { %s }; %s } }"
        .formatted(imports, name, body, members, "} };".repeat(depth));
  }
}

package dcflex.notebook;

import dcflex.notebook.Javadoc.Entry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import jdk.jshell.SourceCodeAnalysis;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;
import jdk.jshell.SourceCodeAnalysis.Documentation;

/** Answers Shift+Tab. JShell tells what stands at the cursor, and {@link Help} describes it. */
record Inspector(SourceCodeAnalysis analysis) {
  /** A comment, a literal, a name with the parenthesis that may follow it, or a parenthesis. */
  private static final Pattern TOKEN =
      Pattern.compile(
          "//[^\\n"
              + "]*|/\\*.*?\\*/|\"\"\".*?\"\"\"|\"(?:\\\\.|[^\"\\\\\\n"
              + "])*+\"?|'(?:\\\\.|[^'\\\\\\n"
              + "])'|\\b[A-Za-z_]\\w*(?:\\s*\\()?|[()]",
          Pattern.DOTALL);

  /**
   * Describes the call or the class whose name is at the cursor, or else the innermost call around
   * the cursor, or else a variable's type.
   */
  List<Entry> at(String code, int cursor) {
    // JShell answers for the text that ends with a name, or with a call's opening parenthesis.
    Deque<Integer> ends = new ArrayDeque<>();
    int preferred = 0;
    int variable = 0;
    for (MatchResult token : TOKEN.matcher(code).results().toList()) {
      if (token.start() > cursor) {
        break;
      }
      String text = token.group();
      boolean name = Character.isJavaIdentifierStart(text.charAt(0));
      boolean opens = text.equals("(") || (name && text.endsWith("("));
      if (name && cursor <= token.end()) {
        if (opens || Character.isUpperCase(text.charAt(0))) {
          preferred = token.end();
        } else {
          variable = token.end();
        }
      } else if (opens && token.end() <= cursor) {
        ends.push(token.end());
      } else if (text.equals(")") && token.end() <= cursor) {
        ends.poll();
      }
    }
    ends.addFirst(preferred);
    ends.addLast(variable);
    return ends.stream()
        .filter(end -> end > 0)
        .map(end -> describe(code.substring(0, end)))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** JShell cannot see past an import, a method or a magic, so leading statements are dropped. */
  private List<Entry> describe(String code) {
    String rest = code.replaceAll("(?m)^\\s*%.*", "");
    while (true) {
      List<Documentation> found = analysis.documentation(rest, rest.length(), true);
      CompletionInfo first = analysis.analyzeCompletion(rest);
      if (!found.isEmpty() || !first.completeness().isComplete() || first.remaining().isBlank()) {
        return found.stream().flatMap(each -> entries(each).stream()).distinct().toList();
      }
      rest = first.remaining();
    }
  }

  /** A signature reads "Type Owner.method(...)", "Owner(...)", "Owner.field:Type" or "Type". */
  private static List<Entry> entries(Documentation found) {
    String signature = found.signature();
    String name =
        signature.replaceAll("<[^(]*?>+(?=[ .(]|$)", "").replaceAll("[(:].*|^[^(:]* ", "");
    List<Entry> ours = Help.named(name);
    return ours.isEmpty()
        ? List.of(new Entry(name, signature, Objects.requireNonNullElse(found.javadoc(), "")))
        : ours;
  }
}

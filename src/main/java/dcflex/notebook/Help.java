package dcflex.notebook;

import dcflex.InputException;
import dcflex.internal.Html;
import dcflex.notebook.Javadoc.Entry;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;

/** Finds the signatures and the Javadoc of a class or a member, and lays them out. */
final class Help {
  /** A package, if there is one, and a path that begins with a top-level class. */
  private static final Pattern NAME = Pattern.compile("((?:[a-z]\\w*\\.)*)(([A-Z]\\w*)[\\w.]*)");

  private Help() {}

  /**
   * What is declared under a name of ours, such as {@code Tariff} or {@code
   * dcflex.solver.Flexibility.maxDelay}; nothing for any other name.
   */
  static List<Entry> named(String name) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return List.of();
    }
    Stream<String> prefixes =
        parts.group(1).isEmpty()
            ? Sources.packages().stream().map(each -> each + ".")
            : Stream.of(parts.group(1));
    return prefixes
        .flatMap(prefix -> Sources.of(prefix + parts.group(3)).stream())
        .flatMap(source -> Javadoc.of(source).stream())
        .filter(entry -> (entry.path() + ".").startsWith(parts.group(2) + "."))
        .toList();
  }

  /** A class, or an object's class. One that is not ours has signatures alone. */
  static List<Entry> of(Object subject) {
    Class<?> type = subject instanceof Class<?> given ? given : subject.getClass();
    for (Class<?> each : ClassUtils.hierarchy(type, ClassUtils.Interfaces.INCLUDE)) {
      List<Entry> ours = named(each.getName().replace('$', '.'));
      if (!ours.isEmpty()) {
        return ours;
      }
    }
    return Arrays.stream(type.getMethods())
        .filter(method -> method.getDeclaringClass() != Object.class && !method.isSynthetic())
        .map(
            method ->
                new Entry(
                    type.getSimpleName() + "." + method.getName(),
                    method.toGenericString().replaceAll("^public |\\b([a-z]\\w*\\.)+", ""),
                    ""))
        .sorted(Comparator.comparing(Entry::path).thenComparing(Entry::signature))
        .toList();
  }

  static List<Entry> of(Object subject, String member) {
    List<Entry> all = of(subject);
    List<Entry> found = all.stream().filter(each -> each.path().endsWith("." + member)).toList();
    if (found.isEmpty()) {
      throw new InputException(
          "There is no public member '%s'. Choose among %s."
              .formatted(
                  member,
                  all.stream()
                      .filter(each -> each.path().contains("."))
                      .map(each -> each.path().substring(each.path().lastIndexOf('.') + 1))
                      .distinct()
                      .collect(Collectors.joining(", "))));
    }
    return found;
  }

  static String text(List<Entry> entries) {
    return entries.stream()
        .map(each -> each.signature() + "\n" + each.text().indent(4))
        .collect(Collectors.joining());
  }

  static Map<String, String> output(List<Entry> entries) {
    String html =
        entries.stream()
            .map(
                each ->
                    "<div><code>%s</code></div><div style=\"margin:0 0 0.6em 2em;white-space:pre-wrap\">%s</div>"
                        .formatted(Html.escape(each.signature()), Html.escape(each.text())))
            .collect(Collectors.joining());
    return Outputs.of(html, text(entries));
  }
}

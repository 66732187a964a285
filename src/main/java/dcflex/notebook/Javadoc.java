package dcflex.notebook;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Reads the public declarations of one source file, each with its comment as plain text. */
final class Javadoc {
  /**
   * One declaration.
   *
   * @param path its name within the package, such as {@code Policy.RunningJob.size}; a constructor
   *     has its class's
   */
  record Entry(String path, String signature, String text) {}

  private final DocTrees trees;
  private final List<Entry> entries = new ArrayList<>();

  private Javadoc(DocTrees trees) {
    this.trees = trees;
  }

  static List<Entry> of(String source) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("source:/Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public String getCharContent(boolean ignoreErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, List.of("-proc:none"), null, List.of(file));
    Javadoc reader = new Javadoc(DocTrees.instance(task));
    try {
      for (var unit : task.parse()) {
        unit.getTypeDecls()
            .forEach(type -> reader.read(new TreePath(new TreePath(unit), type), ""));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return reader.entries;
  }

  private void read(TreePath at, String owner) {
    Tree parent = at.getParentPath().getLeaf();
    if (at.getLeaf() instanceof ClassTree type && isPublic(type.getModifiers(), parent)) {
      String path = (owner.isEmpty() ? "" : owner + ".") + type.getSimpleName();
      add(at, path, type.getKind().name().toLowerCase(Locale.ROOT) + " " + path + components(type));
      type.getMembers().forEach(member -> read(new TreePath(at, member), path));
    } else if (at.getLeaf() instanceof MethodTree method
        && isPublic(method.getModifiers(), parent)) {
      String parameters = list(method.getParameters());
      if (method.getReturnType() == null) {
        add(at, owner, "new " + owner + parameters);
      } else {
        String path = owner + "." + method.getName();
        add(at, path, head(method.getModifiers(), method.getReturnType(), path) + parameters);
      }
    } else if (at.getLeaf() instanceof VariableTree field) {
      String path = owner + "." + field.getName();
      if (isComponent(field, parent)) {
        add(at, path, field.getType() + " " + path + "()");
      } else if (isPublic(field.getModifiers(), parent)) {
        add(at, path, head(field.getModifiers(), field.getType(), path));
      }
    }
  }

  private void add(TreePath at, String path, String signature) {
    String comment = Objects.requireNonNullElse(trees.getDocComment(at), "");
    entries.add(new Entry(path, signature, plain(comment)));
  }

  private static boolean isPublic(ModifiersTree modifiers, Tree parent) {
    Set<Modifier> flags = modifiers.getFlags();
    return flags.contains(Modifier.PUBLIC)
        || (parent.getKind() == Tree.Kind.INTERFACE && !flags.contains(Modifier.PRIVATE));
  }

  private static boolean isComponent(VariableTree field, Tree parent) {
    return parent.getKind() == Tree.Kind.RECORD
        && !field.getModifiers().getFlags().contains(Modifier.STATIC);
  }

  private static String components(ClassTree type) {
    List<VariableTree> components =
        type.getMembers().stream()
            .filter(member -> member instanceof VariableTree field && isComponent(field, type))
            .map(VariableTree.class::cast)
            .toList();
    return components.isEmpty() ? "" : list(components);
  }

  private static String head(ModifiersTree modifiers, Tree type, String path) {
    return (modifiers.getFlags().contains(Modifier.STATIC) ? "static " : "") + type + " " + path;
  }

  private static String list(List<? extends VariableTree> variables) {
    // Only a parameter's own text tells "double..." from "double[]".
    return variables.stream()
        .map(
            each ->
                (each.toString().contains("...")
                        ? each.getType().toString().replaceFirst("\\[]$", "...")
                        : each.getType())
                    + " "
                    + each.getName())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  /** Joins the lines of each paragraph, keeps those of an example, and drops the markup. */
  private static String plain(String comment) {
    String[] parts = comment.split("<pre>\\{@code\\n|}</pre>", -1);
    for (int i = 0; i < parts.length; i++) {
      parts[i] =
          i % 2 == 1
              ? parts[i].stripTrailing().stripIndent()
              : parts[i]
                  .replaceAll("\\s+", " ")
                  .replaceAll(" ?(<p>|<li>|@param )", "\n")
                  .replaceAll(" ?@(return|throws|deprecated|see) ", "\n$1 ")
                  .replaceAll("</?(ul|ol|li|em|b|i)>", "")
                  .replaceAll("(\\{@link(?:plain)? )#", "$1")
                  .replaceAll("(\\{@link(?:plain)? [\\w.]+)#", "$1.")
                  .replaceAll("\\{@\\w+ ((?:[^{}]|\\{[^{}]*})*+)}", "$1")
                  .replace("&lt;", "<")
                  .replace("&gt;", ">")
                  .replace("&amp;", "&")
                  .strip();
    }
    return String.join("\n", parts).replaceAll("\n\n+", "\n").strip();
  }
}

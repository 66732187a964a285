package dcflex;

import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Describes public types as lines of text, one for each thing that a user's source can depend on.
 * Run {@link #main} on a release's classes to record that release.
 */
public final class PublicApi {
  private PublicApi() {}

  /** Prints the API of the classes in the folder {@code args[0]}, which is on the class path. */
  public static void main(String[] args) throws IOException, ClassNotFoundException {
    Path root = Path.of(args[0]);
    try (Stream<Path> files = Files.walk(root)) {
      for (Path file : files.sorted().toList()) {
        String name = root.relativize(file).toString().replaceAll("[/\\\\]", ".");
        if (name.endsWith(".class") && !name.contains(".internal.")) {
          of(name.substring(0, name.lastIndexOf('.'))).forEach(System.out::println);
        }
      }
    }
  }

  /** The lines of one type, each beginning with its name; none if the type is not public. */
  static List<String> of(String name) throws ClassNotFoundException {
    Class<?> type = Class.forName(name, false, PublicApi.class.getClassLoader());
    for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
      if (!Modifier.isPublic(outer.getModifiers())) {
        return List.of();
      }
    }
    List<String> lines = new ArrayList<>();
    Stream.concat(Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getInterfaces()))
        .forEach(parent -> lines.add("is a " + parent.getTypeName()));
    if (type.isRecord()) {
      lines.add("components " + Arrays.toString(type.getRecordComponents()));
    }
    for (Constructor<?> constructor : type.getConstructors()) {
      lines.add("new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      lines.add(member(field, field.getGenericType()));
    }
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass().getName().startsWith("dcflex.")
          && !method.isSynthetic()
          && !List.of("equals", "hashCode", "toString").contains(method.getName())) {
        lines.add(member(method, method.getGenericReturnType()) + parameters(method));
      }
    }
    return lines.stream().sorted().map(line -> name + " " + line).toList();
  }

  private static String member(Member member, Type type) {
    String scope = Modifier.isStatic(member.getModifiers()) ? "static " : "";
    return scope + type.getTypeName() + " " + member.getName();
  }

  private static String parameters(Executable code) {
    return Arrays.stream(code.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(Collectors.joining(", ", "(", code.isVarArgs() ? "...)" : ")"))
        + Arrays.stream(code.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(Collectors.joining());
  }
}

package dcflex.internal.jupyter;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import jdk.jshell.JShell;

/**
 * Reaches into a kernel's objects by name, so that the library depends on no kernel. IJava, JJava
 * and our own kernel descend from one base and name their members alike, but in different packages.
 */
public final class Reflection {
  private Reflection() {}

  /** Calls a public method. Returns its result, or the target if it gives none. */
  public static Object call(Object target, String name, Object... arguments) {
    try {
      for (Method method : target.getClass().getMethods()) {
        if (method.getName().equals(name) && accepts(method, arguments)) {
          // The method may be public in a class that is not.
          method.trySetAccessible();
          return Objects.requireNonNullElse(method.invoke(target, arguments), target);
        }
      }
      throw new NoSuchMethodException(name);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  public static boolean has(Object target, String method) {
    return Arrays.stream(target.getClass().getMethods()).anyMatch(m -> m.getName().equals(method));
  }

  /** The type of the last parameter of the public method with this name and this many of them. */
  public static Class<?> lastParameter(Object target, String name, int parameters) {
    return Arrays.stream(target.getClass().getMethods())
        .filter(method -> method.getName().equals(name) && method.getParameterCount() == parameters)
        .findFirst()
        .orElseThrow(() -> unsupported(new NoSuchMethodException(name)))
        .getParameterTypes()[parameters - 1];
  }

  /** Reads a field that is not null, whether or not it is public. */
  public static Object field(Object target, String name) {
    return read(declared(target, name), target);
  }

  /** Writes a field, whether or not it is public or final. */
  static void set(Object target, String name, Object value) {
    try {
      Field field = declared(target, name);
      field.setAccessible(true);
      field.set(target, value);
    } catch (IllegalAccessException e) {
      throw unsupported(e);
    }
  }

  /** The JShell in which a kernel runs its cells. */
  public static JShell shellOf(Object kernel) {
    return (JShell)
        (has(kernel, "getJShell")
            ? call(kernel, "getJShell")
            : call(field(kernel, "evaluator"), "getShell"));
  }

  private static Field declared(Object target, String name) {
    for (Class<?> type = target.getClass(); type != null; type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (field.getName().equals(name)) {
          return field;
        }
      }
    }
    throw unsupported(new NoSuchFieldException(name));
  }

  static Object read(Field field, Object target) {
    try {
      field.setAccessible(true);
      Object value = field.get(target);
      if (value == null) {
        throw new NoSuchFieldException(field.getName() + " is null");
      }
      return value;
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** Calls the public constructor that takes these arguments. */
  public static Object create(Class<?> type, Object... arguments) {
    try {
      return Arrays.stream(type.getConstructors())
          .filter(constructor -> constructor.getParameterCount() == arguments.length)
          .findFirst()
          .orElseThrow(() -> new NoSuchMethodException(type.getName()))
          .newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw unsupported(e);
    }
  }

  /** Implements an interface whose one method takes two arguments and returns nothing. */
  public static Object implement(Class<?> function, BiConsumer<Object, Object> body) {
    return Proxy.newProxyInstance(
        function.getClassLoader(),
        new Class<?>[] {function},
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass().equals(Object.class)) {
            return method.invoke(body, arguments);
          }
          body.accept(arguments[0], arguments[1]);
          return proxy;
        });
  }

  private static boolean accepts(Method method, Object[] arguments) {
    Class<?>[] types = method.getParameterTypes();
    return types.length == arguments.length
        && IntStream.range(0, types.length).allMatch(i -> types[i].isInstance(arguments[i]));
  }

  static IllegalStateException unsupported(ReflectiveOperationException e) {
    return new IllegalStateException(
        "This kernel is not supported (%s). Run `dcflex kernel install` and restart the kernel."
            .formatted(Objects.requireNonNullElse(e.getCause(), e)),
        e);
  }
}

package dcflex.internal;

import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Takes records apart and builds them by their components, so that no code lists those twice. */
public final class RecordComponents {
  /** A reference to a record's accessor, such as {@code Rules::maxDelay}. */
  public interface Accessor<R, T> extends Function<R, T>, Serializable {}

  private RecordComponents() {}

  /** A copy with another value for one component. */
  public static <R extends Record, T> R with(R record, Accessor<R, T> component, T value) {
    // Only its serialised form tells which method a method reference names.
    String name = ((SerializedLambda) call(component, "writeReplace")).getImplMethodName();
    @SuppressWarnings("unchecked") // Records are final.
    Class<R> type = (Class<R>) record.getClass();
    return create(type, each -> each.getName().equals(name) ? value : get(record, each));
  }

  public static Object get(Record record, RecordComponent component) {
    return call(record, component.getName());
  }

  /** The record that has these values for its components. */
  public static <R extends Record> R create(
      Class<R> type, Function<RecordComponent, Object> value) {
    List<RecordComponent> components = List.of(type.getRecordComponents());
    try {
      Constructor<R> canonical =
          type.getDeclaredConstructor(
              components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
      canonical.setAccessible(true);
      return canonical.newInstance(components.stream().map(value).toArray());
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException refused
          ? refused
          : new IllegalStateException(e);
    }
  }

  /**
   * Describes settings for a key. The first components always stand in it. A later one stands, by
   * name, only where it differs from its default, so adding one leaves every earlier key as it is.
   */
  public static <R extends Record> String describe(R settings, R defaults, int always) {
    List<String> parts = new ArrayList<>();
    for (RecordComponent each : settings.getClass().getRecordComponents()) {
      Object value = get(settings, each);
      if (parts.size() < always) {
        parts.add(value.toString());
      } else if (!value.equals(get(defaults, each))) {
        parts.add(each.getName() + "=" + value);
      }
    }
    return String.join(", ", parts);
  }

  private static Object call(Object target, String name) {
    try {
      Method method = target.getClass().getDeclaredMethod(name);
      method.setAccessible(true);
      return method.invoke(target);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}

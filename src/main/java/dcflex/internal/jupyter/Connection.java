package dcflex.internal.jupyter;

import static dcflex.internal.jupyter.Reflection.call;

import java.util.function.BiConsumer;

/** A kernel's connection to Jupyter, which holds a handler for each type of message. */
public record Connection(Object target) {
  /** The connection of the kernel whose cell is calling. */
  public static Connection fromCell(Object kernel) {
    return new Connection(Reflection.field(call(runningReply(kernel), "getShell"), "connection"));
  }

  /** The object through which the kernel answers the running cell. */
  static Object runningReply(Object kernel) {
    return Reflection.field(Reflection.field(call(kernel, "getIO"), "display"), "env");
  }

  /** The kernel's constant for a type of message, such as EXECUTE_REQUEST. */
  public Object type(String name) {
    try {
      return Reflection.read(
          Reflection.lastParameter(target, "getHandler", 1).getField(name), target);
    } catch (NoSuchFieldException e) {
      throw Reflection.unsupported(e);
    }
  }

  Object handler(String type) {
    return call(target, "getHandler", type(type));
  }

  /** Replaces a handler. The new one takes the object to reply through, and the request. */
  public void handle(String type, BiConsumer<Object, Object> handler) {
    Class<?> function = Reflection.lastParameter(target, "setHandler", 2);
    call(target, "setHandler", type(type), Reflection.implement(function, handler));
  }
}

package dcflex.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.OptionalDouble;

/** Builds the one object that {@code --json} prints. */
final class Json {
  private Json() {}

  static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Sets a number, or null where there is none: JSON has no NaN, and 0 would be a lie. */
  static void put(ObjectNode object, String key, OptionalDouble value) {
    value.ifPresentOrElse(number -> object.put(key, number), () -> object.putNull(key));
  }
}

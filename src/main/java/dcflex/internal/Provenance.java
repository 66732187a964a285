package dcflex.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dcflex.internal.io.AtomicFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * What a result was computed from: the version of dcflex, and for each of its parts the trace's
 * checksum, the seed and the other settings. Immutable.
 *
 * <p>As JSON it is one object. A setting that differs between the parts, as the trace does in a
 * figure of two centres, stands in the array {@code parts}; all others stand at the top. A duration
 * is written as in ISO 8601, and a number that is not finite as null.
 */
public final class Provenance {
  /** The version of dcflex. */
  public static final String VERSION = version();

  /** The name under which a picture's metadata holds it. */
  public static final String NAME = "dcflex-provenance";

  /** Of a result whose origin is not known. It has the version alone. */
  public static final Provenance NONE = new Provenance(List.of());

  private static final int FORMAT = 1;
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  /** These are never changed, and never handed out. */
  private final List<ObjectNode> parts;

  private Provenance(List<ObjectNode> parts) {
    this.parts = parts;
  }

  private static String version() {
    try {
      return IOUtils.toString(
              Objects.requireNonNull(Provenance.class.getResource("version.txt")),
              StandardCharsets.UTF_8)
          .strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Of a result that is put together from others. Equal parts count once. */
  public static Provenance ofAll(Stream<Provenance> each) {
    return new Provenance(each.flatMap(one -> one.parts.stream()).distinct().toList());
  }

  /**
   * Adds a setting to each part, or replaces it. Numbers, booleans, lists and records keep their
   * structure, and any other value is written as its text.
   */
  public Provenance with(String name, @Nullable Object value) {
    return with(JSON.objectNode().<ObjectNode>set(name, json(value)));
  }

  /** Adds each component of a record, and of the records in it, under its name in snake case. */
  public Provenance with(Record settings) {
    return with(fields(settings));
  }

  /** Adds the settings of another, such as those of a service, to each part. */
  public Provenance and(Provenance more) {
    return more.parts.isEmpty() ? this : ofAll(more.parts.stream().map(this::with));
  }

  private Provenance with(ObjectNode more) {
    return parts.isEmpty()
        ? new Provenance(List.of(more))
        : new Provenance(
            parts.stream()
                .map(part -> part.deepCopy().<ObjectNode>setAll(more))
                .distinct()
                .toList());
  }

  private static ObjectNode fields(Record settings) {
    ObjectNode fields = JSON.objectNode();
    for (RecordComponent component : settings.getClass().getRecordComponents()) {
      Object value = RecordComponents.get(settings, component);
      if (value instanceof Record inner) {
        fields.setAll(fields(inner));
      } else {
        fields.set(
            component.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT), json(value));
      }
    }
    return fields;
  }

  private static JsonNode json(@Nullable Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? JSON.numberNode(number) : JSON.nullNode();
    }
    if (value instanceof Integer || value instanceof Long) {
      return JSON.numberNode(((Number) value).longValue());
    }
    if (value instanceof Boolean flag) {
      return JSON.booleanNode(flag);
    }
    if (value instanceof List<?> list) {
      return JSON.arrayNode().addAll(list.stream().map(Provenance::json).toList());
    }
    if (value instanceof Record record) {
      return fields(record);
    }
    return value == null ? JSON.nullNode() : JSON.textNode(value.toString());
  }

  /** Whether it has more than the version. */
  public boolean isKnown() {
    return !parts.isEmpty();
  }

  public ObjectNode json() {
    ObjectNode json = JSON.objectNode().put("format", FORMAT).put("version", VERSION);
    List<ObjectNode> own = parts.stream().map(ObjectNode::deepCopy).toList();
    for (Map.Entry<String, JsonNode> setting :
        (isKnown() ? parts.get(0) : JSON.objectNode()).properties()) {
      String name = setting.getKey();
      if (parts.stream().allMatch(part -> setting.getValue().equals(part.get(name)))) {
        json.set(name, setting.getValue().deepCopy());
        own.forEach(part -> part.remove(name));
      }
    }
    if (own.size() > 1) {
      json.putArray("parts").addAll(own);
    }
    return json;
  }

  /** Adds it to a command's answer, and returns that. */
  public ObjectNode addTo(ObjectNode answer) {
    return answer.set("provenance", json());
  }

  /**
   * Writes a file whose format has no room for it, and beside that a file with the same name and
   * {@code .provenance.json} appended.
   */
  public void writeBeside(Path file, Consumer<Path> writer) {
    Path beside = file.resolveSibling(file.getFileName() + ".provenance.json");
    // A new file must never stand beside the provenance of an old one.
    AtomicFile.requireWritable(beside);
    writer.accept(file);
    AtomicFile.write(beside, json().toPrettyString() + "\n");
  }

  /** The JSON on one line. */
  @Override
  public String toString() {
    return json().toString();
  }
}

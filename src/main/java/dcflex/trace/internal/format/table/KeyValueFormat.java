package dcflex.trace.internal.format.table;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.TextNode;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.trace.internal.format.ReadOptions;
import dcflex.trace.internal.format.Records;
import dcflex.trace.internal.format.TraceFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A table with a block of {@code Name = value} lines for each job, as in HTCondor's history file
 * and the output of {@code condor_history -long}. An empty line or a line of stars ends a block.
 */
public final class KeyValueFormat implements TraceFormat, TableDialect {
  private static final Pattern OPENING = Pattern.compile("\\s*+(?:[\\w.]++ = .*+\\R){3}");

  @Override
  public boolean detects(TextFile file, String opening, ReadOptions options) {
    return OPENING.matcher(opening).lookingAt();
  }

  @Override
  public boolean read(TextFile file, Records records) {
    return JsonTable.read(file, action -> forEachBlock(file, action), records, this);
  }

  private static void forEachBlock(TextFile file, ObjLongConsumer<JsonNode> action) {
    Map<String, JsonNode> block = new LinkedHashMap<>();
    long[] first = {0};
    ObjLongConsumer<String> reader =
        (text, line) -> {
          int equals = text.indexOf('=');
          if (text.isBlank() || text.startsWith("***")) {
            if (!block.isEmpty()) {
              action.accept(JsonNodeFactory.instance.objectNode().setAll(block), first[0]);
            }
            block.clear();
            return;
          }
          first[0] = block.isEmpty() ? line : first[0];
          String value = StringUtils.strip(text.substring(equals + 1), " \"");
          if (equals < 0
              || block.size() > 10_000
              || block.put(
                      text.substring(0, equals).strip(),
                      TextNode.valueOf(value.equals("undefined") ? "" : value))
                  != null) {
            throw new Cell(file.name(), line, "the line", text)
                .error("is no new Name = value of its job. Put an empty line between two jobs.");
          }
        };
    file.forEachLine(reader);
    reader.accept("", 0);
  }
}

package dcflex.plot.internal.render;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dcflex.InputException;
import dcflex.internal.Html;
import dcflex.plot.internal.layout.Style;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A Tablesaw Plotly figure as the JSON that plotly.js takes.
 *
 * <p>Tablesaw's traces and layouts have no getters and show their content only as JavaScript, so
 * that is read back here. Writing it out again as JSON also mends it: a backslash or a closing
 * script tag in a label stays text, several heat maps no longer share one variable, and titles take
 * the form that plotly.js 3 needs.
 */
public record PlotlySpec(ArrayNode data, ObjectNode layout, ObjectNode config) {
  /** The ways in which a missing value is written. */
  public static final Set<String> MISSING = Set.of("", "null", "NaN");

  private static final int USUAL_HEIGHT = 600;
  private static final ObjectMapper LITERALS =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .build();

  /** Tablesaw escapes text in double quotes as JSON, and text in single quotes as HTML. */
  private static final Pattern STRING = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|'([^']*+)'");

  public static PlotlySpec of(Figure figure) {
    PlotlySpec spec =
        new PlotlySpec(
            LITERALS.createArrayNode(),
            figure.getLayout() == null ? object() : read(figure.getLayout().asJavascript()),
            figure.getConfig() == null ? object() : read(figure.getConfig().asJavascript()));
    for (Trace trace : figure.getTraces()) {
      ObjectNode json = read(trace.asJavascript(spec.data.size()));
      if (json.path("visible").asText().equals("False")) {
        json.put("visible", false);
      }
      spec.data.add(json);
    }
    if (figure instanceof ChartFigure extended) {
      extended.addExtrasTo(spec);
    }
    spec.layout.put("width", spec.width()).put("height", spec.height());
    spec.config.put("displaylogo", false).put("responsive", false);
    return spec;
  }

  public int width() {
    return layout.path("width").asInt(Style.USUAL_WIDTH);
  }

  public int height() {
    return layout.path("height").asInt(USUAL_HEIGHT);
  }

  /** Statements that define {@code data}, {@code layout} and {@code config}. */
  public String script() {
    return "var data = %s;\nvar layout = %s;\nvar config = %s;\n"
        .formatted(Html.script(data), Html.script(layout), Html.script(config));
  }

  /** Whether a trace has a point with no other beside it, where a line would show nothing. */
  static boolean hasLonePoint(JsonNode trace) {
    IntFunction<List<String>> at =
        i -> List.of(trace.path("x").path(i).asText(), trace.path("y").path(i).asText());
    IntPredicate missing = i -> at.apply(i).stream().anyMatch(MISSING::contains);
    return IntStream.range(0, trace.path("y").size())
        .filter(missing.negate())
        .anyMatch(
            i ->
                IntStream.of(i - 1, i + 1)
                    .allMatch(next -> missing.test(next) || at.apply(next).equals(at.apply(i))));
  }

  static ObjectNode object() {
    return LITERALS.createObjectNode();
  }

  /** Reads the object literal in a piece of Tablesaw's JavaScript. */
  static ObjectNode read(String script) {
    String literal = script.substring(Math.max(0, script.indexOf('{')));
    String json =
        STRING
            .matcher(literal)
            .replaceAll(
                text ->
                    Matcher.quoteReplacement(
                        text.group(1) == null ? text.group() : jsonString(text.group(1))));
    try {
      ObjectNode object = LITERALS.readValue(json, ObjectNode.class);
      modernise(object);
      return object;
    } catch (JsonProcessingException e) {
      throw new InputException(
          "A part of this figure cannot be shown (%s). Its asJavascript must give plain data, as in: var trace0 = {x: [1, 2], y: [3, 4]};"
              .formatted(e.getOriginalMessage()),
          e);
    }
  }

  /** plotly.js decodes every entity that Tablesaw writes, except those for quotation marks. */
  private static String jsonString(String html) {
    return new TextNode(html.replace("&quot;", "\"").replace("&#39;", "'").replace("\n", "<br>"))
        .toString();
  }

  /**
   * plotly.js 3 ignores a title that is a plain string, and a title's font that stands beside it.
   */
  private static void modernise(JsonNode json) {
    if (json instanceof ObjectNode object && object.path("title").isTextual()) {
      String text = object.remove("title").asText();
      JsonNode font = object.remove("titlefont");
      if (!text.isEmpty()) {
        ObjectNode title = object.putObject("title").put("text", text);
        if (font != null) {
          title.set("font", font);
        }
      }
    }
    if (json.isObject()) {
      json.forEach(PlotlySpec::modernise);
    }
  }
}

package dcflex.plot;

import com.fasterxml.jackson.databind.JsonNode;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A trace as encoded JSON. Tablesaw's own have no colour scale or cell text, and escape nothing.
 */
record JsonTrace(JsonNode json) implements Trace {
  /** JSON that cannot close the script element around it. */
  static String script(JsonNode json) {
    return json.toString().replace("<", "\\u003c");
  }

  @Override
  public String asJavascript(int index) {
    return "var trace" + index + " = " + script(json) + ";\n";
  }

  @Override
  public String name() {
    return json.path("name").asText();
  }

  @Override
  public HoverLabel hoverLabel() {
    return HoverLabel.builder().build();
  }

  @Override
  public boolean showLegend() {
    return false;
  }
}

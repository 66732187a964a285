package dcflex.plot.internal.render;

import com.fasterxml.jackson.databind.JsonNode;
import dcflex.internal.Html;
import tech.tablesaw.plotly.components.HoverLabel;
import tech.tablesaw.plotly.traces.Trace;

/**
 * A trace as encoded JSON. Tablesaw's own have no colour scale or cell text, and escape nothing.
 */
record JsonTrace(JsonNode json) implements Trace {

  @Override
  public String asJavascript(int index) {
    return "var trace" + index + " = " + Html.script(json) + ";\n";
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

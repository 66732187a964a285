package dcflex.notebook;

import dcflex.internal.jupyter.PlotlyLibrary;
import dcflex.plot.Chart;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.IOUtils;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.event.EventHandler;

/**
 * How a notebook shows a chart: as a picture, with a script that replaces it by the interactive
 * plot. GitHub and untrusted notebooks run no scripts, and keep the picture.
 */
final class ChartOutputs {
  /** Notebooks are committed without scripts. */
  private static final boolean SCRIPTS = !"1".equals(System.getenv("DCFLEX_STATIC"));

  private static final String DRAW = resource("chart.js");

  private ChartOutputs() {}

  /** The first cell's output. It carries plotly.js only where no Jupyter server hands that out. */
  static Map<String, String> ready() {
    String text = "dcflex is ready.";
    if (!SCRIPTS || PlotlyLibrary.served()) {
      return Outputs.of(text, text);
    }
    return Outputs.of(
        text + script(" data-dcflex-plotly", resource("embedded.js"), '"' + packedPlotly() + '"'),
        text);
  }

  static Map<String, String> chart(Chart chart) {
    return output(chart, "", SCRIPTS);
  }

  /** The picture alone, for a chart that will soon be replaced. */
  static Map<String, String> picture(Chart chart) {
    return output(chart, "", false);
  }

  static Map<String, String> figure(Figure figure) {
    // A handler is the user's own script, and goes to the page as it is.
    String handlers =
        Arrays.stream(Objects.requireNonNullElse(figure.getEventHandlers(), new EventHandler[0]))
            .map(handler -> handler.asJavascript("target", "target").replace("</", "<\\/"))
            .collect(Collectors.joining("\n"));
    return output(Chart.of(figure), handlers, SCRIPTS);
  }

  private static Map<String, String> output(Chart chart, String handlers, boolean scripts) {
    String png = Base64.getEncoder().encodeToString(chart.png());
    String picture =
        "<img width=\"%s\" style=\"max-width:100%%;height:auto\" alt=\"Chart\" src=\"data:image/png;base64,%s\">"
            .formatted(chart.width(), png);
    String caption = Outputs.caption(chart.caption());
    String html = "<div>" + picture + "</div>" + caption;
    if (scripts) {
      String id = "dcflex-" + UUID.randomUUID();
      String arguments =
          "\"%s\", \"%s\", () => {%sreturn {data, layout, config};}, (target, Plotly) => {%s}"
              .formatted(id, PlotlyLibrary.FILE, chart.plotlyScript(), handlers);
      html =
          "<div class=\"%s\">%s</div>%s%s"
              .formatted(id, picture, caption, script("", DRAW, arguments));
    }
    return Map.of("text/html", html, "image/png", png, "text/plain", chart.toString());
  }

  /** A script element that calls a JavaScript function with these arguments. */
  private static String script(String attributes, String function, String arguments) {
    return "<script%s>(%s)(%s);</script>".formatted(attributes, function, arguments);
  }

  private static String resource(String name) {
    try {
      return IOUtils.toString(
          Objects.requireNonNull(ChartOutputs.class.getResource(name)), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String packedPlotly() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      PlotlyLibrary.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }
}

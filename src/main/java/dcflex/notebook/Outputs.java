package dcflex.notebook;

import dcflex.internal.Html;
import dcflex.internal.results.Tables;
import dcflex.plot.Chart;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.zip.GZIPOutputStream;
import tech.tablesaw.api.Table;

/**
 * What a notebook shows, by MIME type.
 *
 * @param scripts whether charts become interactive; notebooks are committed without
 */
record Outputs(boolean scripts) {
  private static final String PLOTLY = "/META-INF/resources/webjars/plotly.js-dist/3.3.1/plotly.js";
  private static final int ROWS_SHOWN = 50;

  static Map<String, String> of(String html, String text) {
    return Map.of("text/html", html, "text/plain", text);
  }

  /**
   * Carries plotly.js, gzipped, once for the page. Hiding {@code define} keeps it from registering
   * with the classic notebook's RequireJS. Charts that come first wait in a queue.
   */
  Map<String, String> ready() {
    String text = "dcflex is ready.";
    String loader =
        """
        <script>(async function () {
          if (!window.dcflexPlotly) {
            const bytes = Uint8Array.from(atob("%s"), c => c.charCodeAt(0));
            const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
            new Function("define", "module", await new Response(unpacked).text()).call(window);
            window.dcflexPlotly = window.Plotly;
          }
          (window.dcflexWaiting || []).splice(0).forEach(draw => draw());
        })();</script>\
        """;
    return of(text + (scripts ? loader.formatted(packedPlotly()) : ""), text);
  }

  private static String packedPlotly() {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (InputStream in = Objects.requireNonNull(Outputs.class.getResourceAsStream(PLOTLY));
        OutputStream out = new GZIPOutputStream(packed)) {
      in.transferTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  Map<String, String> chart(Chart chart) {
    String png = Base64.getEncoder().encodeToString(chart.png());
    String id = "dcflex-" + UUID.randomUUID();
    String upgrade =
        """
        <script>(function () {
          function draw() {
            %s
            const place = document.getElementById("%s");
            if (!place) return;
            const plot = place.appendChild(document.createElement("div"));
            window.dcflexPlotly.newPlot(plot, data, layout, {displaylogo: false})
              .then(() => place.replaceChildren(plot), () => plot.remove());
          }
          if (window.dcflexPlotly) setTimeout(draw); else (window.dcflexWaiting ||= []).push(draw);
        })();</script>\
        """;
    String html =
        "<div%s style=\"overflow-x:auto\"><img width=\"%s\" alt=\"Chart; its caption follows\" src=\"data:image/png;base64,%s\"></div><p><small>%s</small></p>%s"
            .formatted(
                scripts ? " id=\"" + id + "\"" : "",
                chart.width(),
                png,
                Html.escape(chart.caption()),
                scripts ? upgrade.formatted(chart.plotlyScript(), id) : "");
    return Map.of("text/html", html, "image/png", png, "text/plain", chart.toString());
  }

  static Map<String, String> table(Table table) {
    String cut =
        table.rowCount() > ROWS_SHOWN
            ? " The first " + ROWS_SHOWN + " of " + table.rowCount() + " rows."
            : "";
    String caption = Html.escape(Objects.toString(table.name(), "")) + cut;
    return of(
        Tables.html(table.first(ROWS_SHOWN)) + "<p><small>" + caption + "</small></p>",
        table.print(ROWS_SHOWN));
  }
}

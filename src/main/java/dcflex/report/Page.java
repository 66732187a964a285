package dcflex.report;

import dcflex.internal.Html;
import dcflex.internal.io.TextFile;
import dcflex.internal.results.Tables;
import dcflex.plot.Chart;
import java.io.StringWriter;
import java.util.List;
import tech.tablesaw.api.Table;

/** An HTML page under construction. Whatever is added is escaped, and the page may load nothing. */
final class Page {
  private final String title;
  private final StringBuilder body = new StringBuilder();

  Page(String title) {
    this.title = title;
    element("h1", title);
  }

  Page heading(String text) {
    return element("h2", text);
  }

  Page subheading(String text) {
    return element("h3", text);
  }

  Page paragraph(String text) {
    return element("p", text);
  }

  Page list(List<String> items) {
    body.append("<ul>");
    items.forEach(item -> element("li", item));
    body.append("</ul>");
    return this;
  }

  Page table(Table table) {
    body.append(Tables.html(table));
    return element("small", table.name());
  }

  Page chart(Chart chart) {
    body.append(chart.svg());
    return element("small", chart.caption());
  }

  /** Adds one of dcflex's own fragments. */
  Page markup(String html) {
    body.append(html);
    return this;
  }

  private Page element(String tag, String text) {
    body.append("<%s>%s</%s>\n".formatted(tag, Html.escape(text), tag));
    return this;
  }

  static String resource(String name) {
    StringWriter text = new StringWriter();
    TextFile.shipped("report/" + name).read(in -> in.transferTo(text));
    return text.toString();
  }

  String html() {
    return """
    <!doctype html>
    <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
    <title>%s</title><style>%s</style></head>
    <body>%s</body></html>
    """
        .formatted(Html.escape(title), resource("page.css"), body);
  }
}

package dcflex.report;

import dcflex.internal.Html;
import dcflex.internal.io.TextFile;
import dcflex.internal.results.Tables;
import dcflex.plot.Chart;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Consumer;
import tech.tablesaw.api.Table;

/** An HTML page under construction. Whatever is added is escaped, and the page may load nothing. */
final class Page {
  /** One line of a table: its title, and a text for each column. */
  record Row(String title, List<String> cells, boolean isStressed) {
    Row stressed() {
      return new Row(title, cells, true);
    }
  }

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

  Page minorHeading(String text) {
    return element("h4", text);
  }

  /** Small print. */
  Page note(String text) {
    return text.isEmpty() ? this : element("small", text);
  }

  Page warning(String text) {
    return markup("<div id=\"warning\">").paragraph(text).markup("</div>");
  }

  /** The box that a reader sees first. */
  Page answer(String headline, List<String> reasons) {
    markup("<div id=\"answer\">").element("strong", headline);
    reasons.forEach(this::paragraph);
    return markup("</div>");
  }

  /** A part that opens on a click. */
  Page folded(String summary, Consumer<Page> content) {
    content.accept(markup("<details>").element("summary", summary));
    return markup("</details>");
  }

  /** Text whose lines are kept, under one of dcflex's own ids. */
  Page code(String id, String text) {
    return markup("<pre id=\"%s\">%s</pre>".formatted(id, Html.escape(text)));
  }

  /**
   * A column for each alternative, under the first row's cells as their names.
   *
   * @param chosen the column to highlight, from 0; -1 for none
   */
  Page comparison(List<Row> rows, int chosen) {
    markup("<div class=\"wide\"><table id=\"comparison\"><colgroup><col>");
    for (int column = 0; column < rows.get(0).cells().size(); column++) {
      markup(column == chosen ? "<col class=\"chosen\">" : "<col>");
    }
    markup("</colgroup><thead>").row(rows.get(0), "th").markup("</thead><tbody>");
    rows.stream().skip(1).forEach(row -> row(row, "td"));
    return markup("</tbody></table></div>");
  }

  /** A table of sentences, each beside its topic. */
  Page topics(List<Row> rows) {
    markup("<table class=\"topics\">");
    rows.forEach(row -> row(row, "td"));
    return markup("</table>");
  }

  private Page row(Row row, String cellTag) {
    markup(row.isStressed() ? "<tr class=\"stressed\">" : "<tr>").element("th", row.title());
    row.cells().forEach(cell -> element(cellTag, cell));
    return markup("</tr>");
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
    return markup("<div class=\"wide\">" + Tables.html(table) + "</div>").note(table.name());
  }

  /** Shrunk to a phone's width its text could not be read, so it is also laid out for that. */
  Page chart(Chart chart) {
    return markup("<div class=\"desktop\">" + chart.svg() + "</div>")
        .markup("<div class=\"phone\">" + chart.singleColumn().svg() + "</div>")
        .note(chart.caption());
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

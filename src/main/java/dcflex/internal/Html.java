package dcflex.internal;

import com.fasterxml.jackson.databind.JsonNode;

/** Keeps text as text in HTML, SVG and Plotly's labels. */
public final class Html {
  private Html() {}

  /** For the content of an element, not for an attribute. */
  public static String escape(String text) {
    return text.replaceAll("[\\p{Cntrl}&&[^\\n\\t]]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  /** JSON that cannot close the script element around it. */
  public static String script(JsonNode json) {
    return json.toString().replace("<", "\\u003c");
  }
}

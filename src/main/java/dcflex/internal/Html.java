package dcflex.internal;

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
}

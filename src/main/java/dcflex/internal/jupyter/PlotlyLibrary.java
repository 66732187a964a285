package dcflex.internal.jupyter;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;

/**
 * plotly.js, which ships with dcflex. {@code dcflex kernel install} copies it into the kernel's
 * folder, from where a Jupyter server hands it to the browser, so that no notebook has to carry it.
 */
public final class PlotlyLibrary {
  private static final String VERSION = "3.3.1";

  /** Its name in the kernel's folder. */
  public static final String FILE = "plotly-" + VERSION + ".js";

  /** The system property in which a kernel is told the name of the copy in its folder. */
  public static final String PROPERTY = "dcflex.plotly";

  private PlotlyLibrary() {}

  public static void writeTo(OutputStream out) throws IOException {
    String resource = "/META-INF/resources/webjars/plotly.js-dist/" + VERSION + "/plotly.js";
    try (InputStream in =
        Objects.requireNonNull(PlotlyLibrary.class.getResourceAsStream(resource))) {
      in.transferTo(out);
    }
  }

  /** Whether this kernel has the copy, and was started by a server rather than by nbconvert. */
  public static boolean served() {
    return FILE.equals(System.getProperty(PROPERTY)) && System.getenv("JPY_SESSION_NAME") != null;
  }
}

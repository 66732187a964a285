package dcflex.internal.series;

import java.util.Collection;
import java.util.stream.Collectors;
import org.apache.commons.lang3.StringUtils;

/** Quotes a file's names and values in messages. */
final class Quotes {
  private static final int SHOWN = 30;
  private static final int LONGEST = 80;

  private Quotes() {}

  static String quote(String text) {
    return "'" + StringUtils.abbreviate(text, LONGEST).replaceAll("\\p{Cntrl}", "?") + "'";
  }

  static String list(Collection<?> options) {
    return options.stream()
            .limit(SHOWN)
            .map(each -> quote(each instanceof Column column ? column.name() : each.toString()))
            .collect(Collectors.joining(", "))
        + (options.size() > SHOWN ? " and " + (options.size() - SHOWN) + " more" : "");
  }
}

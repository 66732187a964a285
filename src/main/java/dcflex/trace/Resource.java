package dcflex.trace;

import java.util.Locale;

/** What a job's size, and a machine's capacity, count. */
public enum Resource {
  GPU,
  CORE,
  NODE;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}

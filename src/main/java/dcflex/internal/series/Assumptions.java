package dcflex.internal.series;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the reader decided for the user, as sentences. Each stands once, however many files. */
public final class Assumptions {
  private final Set<String> all = new LinkedHashSet<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  private final SeriesOptions options;

  Assumptions(SeriesOptions options) {
    this.options = options;
  }

  /** Adds a sentence, worded by {@link SeriesOptions#say}. */
  void add(String template, Object... parts) {
    all.add(options.say(template, parts));
  }

  /** Adds an assumption that may well be wrong, and so deserves a warning. */
  void doubt(String template, Object... parts) {
    add(template, parts);
    doubts.add(options.say(template, parts));
  }

  public List<String> all() {
    return List.copyOf(all);
  }

  public List<String> doubts() {
    return List.copyOf(doubts);
  }
}

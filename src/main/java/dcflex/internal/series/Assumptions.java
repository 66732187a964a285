package dcflex.internal.series;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What the reader decided for the user, as sentences. Each stands once, however many files. */
public final class Assumptions {
  private final Set<String> all = new LinkedHashSet<>();
  private final Set<String> doubts = new LinkedHashSet<>();

  void add(String sentence) {
    all.add(sentence);
  }

  /** Adds an assumption that may well be wrong, and so deserves a warning. */
  void doubt(String sentence) {
    all.add(sentence);
    doubts.add(sentence);
  }

  public List<String> all() {
    return List.copyOf(all);
  }

  public List<String> doubts() {
    return List.copyOf(doubts);
  }
}

package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** Opens data centres from the catalogue, and reads job records from files. */
public final class Traces {
  private Traces() {}

  /**
   * The paper's own 14 data centres, named "paper/saturn" and so on. Some must be downloaded by
   * hand.
   */
  public static List<Entry> originals() {
    return Entry.paper();
  }

  /** The real traces that download by themselves: the open panel, and one more. */
  public static List<Entry> catalogue() {
    return Entry.all();
  }

  /**
   * The names that {@link #open} takes besides those of {@link #originals}: the catalogue's, and
   * two synthetic demos.
   */
  public static List<String> names() {
    return Stream.concat(
            catalogue().stream().map(Entry::name), Stream.of("demo-ai", "demo-general"))
        .toList();
  }

  /**
   * A data centre by name, with its capacity, kind and window. Only one of the paper's is loaded at
   * once, since its window depends on its jobs.
   */
  public static DataCentre open(String name) {
    return switch (name) {
      case "demo-ai" -> Demo.of(Kind.AI);
      case "demo-general" -> Demo.of(Kind.GENERAL);
      default ->
          Stream.concat(catalogue().stream(), originals().stream())
              .filter(entry -> entry.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "No trace is named '%s'. Choose among %s, or those under paper/ in `dcflex data list`."
                              .formatted(name, String.join(", ", names()))))
              .centre();
    };
  }

  /**
   * Reads a file in any {@link Format}; {@link TraceReader} has more settings. Skipped records get
   * a warning.
   *
   * @param zone the zone of times that name none
   */
  public static Trace read(Path file, ZoneId zone) {
    return TraceReader.of(List.of(file)).notation(Notation.in(zone)).read();
  }
}

package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.Progress;
import dcflex.internal.table.TextFile;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;

/** Opens data centres from the catalogue, and reads job records from files. */
public final class Traces {
  private Traces() {}

  /** The real traces that are known by name. */
  public static List<Entry> catalogue() {
    return Entry.all();
  }

  /** Every name that {@link #open} takes: the catalogue's, and the two synthetic demos. */
  public static List<String> names() {
    return Stream.concat(
            catalogue().stream().map(Entry::name), Stream.of("demo-ai", "demo-general"))
        .toList();
  }

  /** A data centre by name, with its capacity, kind and window. Nothing is loaded yet. */
  public static DataCentre open(String name) {
    return switch (name) {
      case "demo-ai" -> Demo.of(Kind.AI);
      case "demo-general" -> Demo.of(Kind.GENERAL);
      default ->
          catalogue().stream()
              .filter(entry -> entry.name().equals(name))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InputException(
                          "No trace is named '%s'. Choose among %s."
                              .formatted(name, String.join(", ", names()))))
              .centre();
    };
  }

  /**
   * Reads plain CSV, or SWF if the name ends in {@code .swf}; either may be gzipped. Skipped
   * records get a warning.
   *
   * @param zone the zone of times that name none
   */
  public static Trace read(Path file, ZoneId zone) {
    TextFile text = new TextFile(file);
    Trace trace = Swf.names(text) ? Swf.read(text) : PlainCsv.read(text, zone);
    for (Trace.Skipped skipped : trace.skipped()) {
      Progress.warn(
          "%s: skipped %d record(s) as %s, the first in line %d."
              .formatted(file, skipped.count(), skipped.reason(), skipped.firstLine()));
    }
    return trace;
  }
}

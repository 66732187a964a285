package dcflex.trace;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.trace.internal.catalogue.DemoEntry;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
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

  /** The real traces that download by themselves: the open panel, and a few more. */
  public static List<Entry> catalogue() {
    return Entry.all();
  }

  /**
   * The names that {@link #open} takes besides those of {@link #originals}: the catalogue's, and
   * two synthetic demos.
   */
  public static List<String> names() {
    return Stream.concat(
            catalogue().stream().map(Entry::name), DemoEntry.ALL.stream().map(DemoEntry::name))
        .toList();
  }

  /**
   * A data centre by name, with its capacity, kind and window. Its jobs are loaded when they are
   * first needed, except for the paper's own centres, whose windows depend on their jobs.
   */
  public static DataCentre open(String name) {
    Optional<DemoEntry> demo =
        DemoEntry.ALL.stream().filter(entry -> entry.name().equals(name)).findAny();
    if (demo.isPresent()) {
      return centre(demo.get());
    }
    return Stream.concat(catalogue().stream(), originals().stream())
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "No trace is named '%s'. Choose among %s, or those under paper/ in `dcflex data list`."
                        .formatted(name, String.join(", ", names()))))
        .centre();
  }

  private static DataCentre centre(DemoEntry demo) {
    Resource resource = demo.kind() == Kind.AI ? Resource.GPU : Resource.CORE;
    DataCentre.Jobs jobs =
        new DataCentre.Jobs(
            demo.fingerprint(),
            () -> new Trace(demo.generate().counting(resource)).replayed(demo.capacity()));
    return new DataCentre(
        demo.label(), demo.kind(), demo.capacity(), DemoEntry.START, DemoEntry.WINDOW, jobs);
  }

  /**
   * Reads a file in any format that dcflex knows; {@link TraceReader} has more settings. Skipped
   * records get a warning.
   *
   * @param zone the zone of times that name none
   */
  public static Trace read(Path file, ZoneId zone) {
    return TraceReader.of(List.of(file)).notation(Notation.in(zone)).read();
  }
}

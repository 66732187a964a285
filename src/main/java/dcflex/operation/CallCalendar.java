package dcflex.operation;

import dcflex.InputException;
import dcflex.Notation;
import dcflex.grid.PowerGrid;
import dcflex.grid.PowerReader;
import dcflex.internal.Words;
import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import dcflex.internal.parse.TimeList;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.function.Function;

/**
 * Real times from which a contract takes its calls. They are read only when they are needed.
 *
 * @param words say where they come from, and can follow "20 calls a year"
 * @param ownDates whether they may be the dates of the jobs' own window
 * @param starts gives them in order and apart, for the zone of times that name none
 */
record CallCalendar(String words, boolean ownDates, Function<ZoneId, List<ZonedDateTime>> starts) {
  /** The highest hours of a grid of the catalogue, or of the load in a file. */
  static CallCalendar ofGrid(
      Cell name, Path folder, Duration length, CallHours hours, int perYear) {
    Function<ZoneId, PowerGrid> grids;
    if (PowerGrid.names().contains(name.text())) {
      PowerGrid listed = PowerGrid.open(name.text());
      grids = zone -> listed;
    } else {
      String known = "nor one of " + String.join(", ", PowerGrid.names());
      PowerReader load =
          PowerReader.of(file(name, folder, "is neither a file " + known).toString());
      grids = zone -> PowerGrid.of(load.notation(Notation.in(zone)).read());
    }
    return new CallCalendar(
        "in the highest hours of " + name.text(),
        false,
        zone -> {
          List<ZonedDateTime> peaks =
              grids.apply(zone).peaks(length, perYear, start -> hours.cover(start, length));
          if (peaks.isEmpty()) {
            throw name.error(
                "has no %s of load that begin with one of its rows and lie %s. Widen hours, or shorten duration_hours."
                    .formatted(Words.of(length), hours));
          }
          return peaks;
        });
  }

  /** A file with the start of one call on each line. */
  static CallCalendar ofFile(Cell name, Path folder, Duration length, CallHours hours) {
    TextFile file = new TextFile(file(name, folder, "is not a file"));
    return new CallCalendar(
        "at the times in " + name.text(),
        true,
        zone -> {
          List<Instant> times =
              TimeList.read(file, "the call", Notation.in(zone)).stream().sorted().toList();
          for (int i = 0; i < times.size(); i++) {
            boolean overlaps = i > 0 && times.get(i - 1).plus(length).isAfter(times.get(i));
            if (overlaps || !hours.cover(times.get(i).atZone(zone), length)) {
              throw new InputException(
                  "%s: the call at %s lasts %s, and so %s. Remove it, or change the contract."
                      .formatted(
                          file.name(),
                          times.get(i),
                          Words.of(length),
                          overlaps ? "overlaps the one before" : "does not lie " + hours));
            }
          }
          return times.stream().map(time -> time.atZone(zone)).toList();
        });
  }

  private static Path file(Cell name, Path folder, String otherwise) {
    String problem = otherwise + ". A relative path begins in the contract's folder.";
    try {
      Path path = folder.resolve(name.text());
      if (!Files.exists(path)) {
        throw name.error(problem);
      }
      return path;
    } catch (InvalidPathException e) {
      throw name.error(problem);
    }
  }
}

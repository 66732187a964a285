package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.Words;
import dcflex.internal.concurrent.Progress;
import dcflex.internal.parse.Cell;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Trace;
import dcflex.trace.TraceReader;
import dcflex.trace.Traces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which jobs, on what machine, over which window. */
final class TraceOptions {
  @Parameters(
      arity = "1..*",
      paramLabel = "TRACE",
      description =
          "Files, folders or archives; - for standard input; or a name from `dcflex data list`.")
  List<String> names;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description =
          "The size of the machine, in GPUs, cores or nodes. A file needs it; a name from the"
              + " catalogue brings its own.")
  @Nullable Double capacity;

  @Option(
      names = "--start",
      paramLabel = "ISO",
      description =
          "When the window, which is the period that is studied, begins (default: the catalogue's"
              + " start; for a file, its latest 80 busy days or fewer).")
  @Nullable String start;

  @Option(names = "--days", paramLabel = "N", description = "The length of the window in days.")
  @Nullable Double days;

  @Option(
      names = "--kind",
      paramLabel = "ai|general",
      description =
          "Whether the centre is AI-focused or general-purpose, which sets the time that a pause"
              + " costs (default for a file: general if it says that it counts cores or nodes, else"
              + " ai).")
  @Nullable Kind kind;

  @Option(
      names = "--replay",
      description =
          "Replace the recorded start times by those of a simulated queue: first come first served,"
              + " with EASY backfilling.")
  boolean replay;

  @Mixin ReadingOptions reading;

  static Duration ofDays(double days) {
    return Duration.ofSeconds(Math.round(Math.max(-1e6, Math.min(1e6, days)) * 86_400));
  }

  boolean named() {
    String name = names.get(0);
    return names.size() == 1
        && (Traces.names().contains(name)
            || Traces.originals().stream().anyMatch(entry -> entry.name().equals(name)));
  }

  /** Whether there is a capacity, and with it a {@link #centre}. */
  boolean hasCapacity() {
    return capacity != null || named();
  }

  Trace file() {
    return reader().read();
  }

  /**
   * @param whole whether a file's default window is every day that it touches, as it also is where
   *     only one end is given
   */
  DataCentre centre(boolean whole) {
    DataCentre centre = named() ? listed() : own(whole || start != null || days != null);
    centre = kind == null ? centre : centre.withKind(kind);
    Instant from =
        start == null
            ? centre.start()
            : Cell.option("--start", start, reading.notation()).time(reading.zone);
    Trace trace = centre.trace();
    if (start != null) {
      requireOverlap(
          trace, from, days == null ? Instant.MAX : from.plus(ofDays(Math.max(days, 1e-4))));
    }
    Instant end = centre.start().plus(centre.length());
    if (start != null && days == null && !whole && !named()) {
      DataCentre complete = centre.trimmed();
      Instant completeEnd = complete.start().plus(complete.length());
      end = completeEnd.isAfter(from) ? completeEnd : end;
    }
    Duration length = days == null ? Duration.between(from, end) : ofDays(days);
    centre = centre.withWindow(from, length);
    if ((double) from.getEpochSecond() < trace.firstStart() - 86_400
        || (double) from.plus(length).getEpochSecond()
            > trace.lastEnd() + (whole || named() ? 86_400 : 3600)) {
      Progress.warn(
          "The window reaches beyond the trace, which covers "
              + covered(trace)
              + ". The time with no jobs lowers the result.");
    }
    return replay ? centre.replayed() : centre;
  }

  private DataCentre listed() {
    if (Files.exists(Path.of(label()))) {
      Progress.warn(
          "%1$s names a trace in the catalogue, which is used. To read the file or folder of that name here, write ./%1$s."
              .formatted(label()));
    }
    reading.requireNone(label());
    DataCentre centre = Traces.open(label());
    return capacity == null ? centre : centre.withCapacity(capacity);
  }

  private DataCentre own(boolean whole) {
    TraceReader reader = reader();
    if (capacity == null) {
      throw new InputException(
          label()
              + " does not say how large the machine is. Pass --capacity with its GPUs, cores or"
              + " nodes.");
    }
    DataCentre trimmed = reader.centre(label(), capacity);
    DataCentre touched = trimmed.untrimmed();
    if (!whole && !touched.length().equals(trimmed.length())) {
      Progress.warn(
          "By the paper's rule, and as far as the log is complete, the window that is studied is %s from %s, of a trace that covers %s. Use --start and --days to choose another."
              .formatted(Words.of(trimmed.length()), trimmed.start(), covered(trimmed.trace())));
    }
    return whole ? touched : trimmed;
  }

  private TraceReader reader() {
    for (String name : names) {
      if (!name.equals("-") && !Files.exists(Path.of(name))) {
        throw new InputException(
            "'%s' is neither a file nor a known trace. Check the path, or choose among %s, or those under paper/ in `dcflex data list`."
                .formatted(name, String.join(", ", Traces.names())));
      }
    }
    return reading.reader(names.stream().map(Path::of).toList());
  }

  private void requireOverlap(Trace trace, Instant from, Instant to) {
    if ((double) from.getEpochSecond() >= trace.lastEnd()
        || (double) to.getEpochSecond() <= trace.firstStart()) {
      throw new InputException(
          "The window from %s lies outside %s, which covers %s. Change --start and --days."
              .formatted(from, label(), covered(trace)));
    }
  }

  private static String covered(Trace trace) {
    return Instant.ofEpochSecond((long) trace.firstStart())
        + " to "
        + Instant.ofEpochSecond((long) trace.lastEnd());
  }

  private String label() {
    return names.get(0) + (names.size() > 1 ? " and " + (names.size() - 1) + " more" : "");
  }
}

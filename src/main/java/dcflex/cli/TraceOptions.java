package dcflex.cli;

import dcflex.InputException;
import dcflex.internal.table.Cell;
import dcflex.trace.DataCentre;
import dcflex.trace.Kind;
import dcflex.trace.Trace;
import dcflex.trace.Traces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which jobs, on what machine, over which window. */
final class TraceOptions {
  @Parameters(
      paramLabel = "TRACE",
      description = "A CSV or SWF file, or a name from `dcflex data list`.")
  String name;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      description = "The zone of times that name none, such as Europe/Berlin (default: UTC).")
  ZoneId zone = ZoneOffset.UTC;

  @Option(
      names = "--capacity",
      paramLabel = "N",
      description = "The machine's GPUs, cores or nodes.")
  @Nullable Double capacity;

  @Option(
      names = "--start",
      paramLabel = "ISO",
      description = "When the window begins (default: the catalogue's, or the first job's day).")
  @Nullable String start;

  @Option(names = "--days", paramLabel = "N", description = "The window's length.")
  @Nullable Double days;

  @Option(
      names = "--kind",
      paramLabel = "ai|general",
      description = "Sets the preemption time (default for a file: ai).")
  @Nullable Kind kind;

  @Option(
      names = "--replay",
      description = "Queue the jobs again: first come first served, EASY backfilling.")
  boolean replay;

  static Duration ofDays(double days) {
    return Duration.ofSeconds(Math.round(Math.max(-1e6, Math.min(1e6, days)) * 86_400));
  }

  private boolean named() {
    return Traces.names().contains(name);
  }

  /** Whether there is a capacity, and with it a {@link #centre()}. */
  boolean hasCapacity() {
    return capacity != null || named();
  }

  Trace file() {
    if (!Files.exists(Path.of(name))) {
      throw new InputException(
          "'%s' is neither a file nor a known trace. Check the path, or choose among %s."
              .formatted(name, String.join(", ", Traces.names())));
    }
    return Traces.read(Path.of(name), zone);
  }

  DataCentre centre() {
    DataCentre centre = named() ? Traces.open(name) : ownCentre();
    centre = capacity == null ? centre : centre.withCapacity(capacity);
    centre = kind == null ? centre : centre.withKind(kind);
    Instant from = start == null ? centre.start() : Cell.option("--start", start).time(zone);
    Duration length =
        days == null ? Duration.between(from, centre.start().plus(centre.length())) : ofDays(days);
    centre = centre.withWindow(from, length);
    return replay ? centre.replayed() : centre;
  }

  private DataCentre ownCentre() {
    Trace trace = file();
    if (capacity == null) {
      throw new InputException(
          name
              + " does not say how large the machine is. Pass --capacity with its GPUs, cores or"
              + " nodes.");
    }
    return DataCentre.of(name, trace, capacity);
  }
}

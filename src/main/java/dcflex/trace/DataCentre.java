package dcflex.trace;

import dcflex.InputException;
import dcflex.internal.Provenance;
import dcflex.internal.Setting;
import dcflex.internal.Words;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/**
 * A machine, its jobs and the window to study. Immutable. A catalogue entry loads its jobs only
 * when they are needed, so stored results open with no data.
 */
public final class DataCentre {
  private static final String INFERRED = "capacity inferred";

  private final String label;
  private final Kind kind;
  private final double capacity;
  private final Instant start;
  private final Duration length;
  private final Jobs jobs;

  /** Notes such as "replayed", which stay in the label when the centre is renamed. */
  private final List<String> caveats;

  DataCentre(String label, Kind kind, double capacity, Instant start, Duration length, Jobs jobs) {
    this(label, kind, capacity, start, length, jobs, List.of());
  }

  private DataCentre(
      String label,
      Kind kind,
      double capacity,
      Instant start,
      Duration length,
      Jobs jobs,
      List<String> caveats) {
    if (!(capacity > 0) || Double.isInfinite(capacity)) {
      throw new InputException(
          "The capacity (%s) is %s. Give the number of GPUs, cores or nodes."
              .formatted(Setting.CAPACITY, capacity));
    }
    if (length.isNegative() || length.isZero()) {
      throw new InputException(
          "The window is %s long. Give a positive length (%s), and a start before the last job ends."
              .formatted(Words.of(length), Setting.DAYS));
    }
    this.label = label;
    this.kind = kind;
    this.capacity = capacity;
    this.start = start;
    this.length = length;
    this.jobs = jobs;
    this.caveats = caveats;
  }

  /** An AI-focused centre whose window is the whole UTC days that the jobs touch. */
  public static DataCentre of(String label, Trace trace, double capacity) {
    if (trace.size() == 0) {
      throw new InputException(
          label + " holds no job with a run time and a size. See what `dcflex inspect` skipped.");
    }
    Window days = Window.touched(trace);
    return new DataCentre(
        label,
        Kind.AI,
        capacity,
        days.start(),
        days.length(),
        new Jobs(checksum(trace), () -> trace));
  }

  private static String checksum(Trace trace) {
    MessageDigest digest = DigestUtils.getSha256Digest();
    ByteBuffer job = ByteBuffer.allocate(4 * Double.BYTES);
    for (int j = 0; j < trace.size(); j++) {
      job.clear()
          .putDouble(trace.submit(j))
          .putDouble(trace.start(j))
          .putDouble(trace.end(j))
          .putDouble(trace.resources(j));
      digest.update(job.flip());
      if (trace.isProtected(j)) {
        digest.update((byte) 1);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }

  /** Its name and what it is, such as "Venus (converted, replayed)". */
  public String label() {
    return label;
  }

  public Kind kind() {
    return kind;
  }

  /** Its GPUs, cores or nodes. */
  public double capacity() {
    return capacity;
  }

  /** Whether the catalogue took the capacity from the load, as no source gives it. */
  public boolean capacityInferred() {
    return caveats.contains(INFERRED);
  }

  /** When the window begins. */
  public Instant start() {
    return start;
  }

  /** How long the window is. */
  public Duration length() {
    return length;
  }

  /** Identifies the jobs, without loading them. */
  public String fingerprint() {
    return jobs.fingerprint;
  }

  /** The jobs, the machine and the window, for saved files. This is no API, and may change. */
  public Provenance provenance() {
    return Provenance.NONE
        .with("trace", label)
        .with("trace_checksum", fingerprint())
        .with("kind", kind.name())
        .with("capacity", capacity)
        .with("start", start)
        .with("window", length);
  }

  /** All its jobs, inside the window or not. This may download them. */
  public Trace trace() {
    return jobs.get();
  }

  /**
   * The same jobs, at the same times, on a machine of another size. That capacity is the caller's,
   * so it is not marked as inferred.
   */
  public DataCentre withCapacity(double resources) {
    return new DataCentre(
        capacityInferred() ? unmarked(label, INFERRED) : label,
        kind,
        resources,
        start,
        length,
        jobs,
        caveats.stream().filter(caveat -> !caveat.equals(INFERRED)).toList());
  }

  public DataCentre withWindow(Instant from, Duration span) {
    return new DataCentre(label, kind, capacity, from, span, jobs, caveats);
  }

  /**
   * The window by the paper's rule. Days at either end with under half of a typical day's work are
   * dropped, and so are those for which the log is not complete. Of the rest it takes the latest 80
   * days, else 60 or 40, else all.
   */
  public DataCentre trimmed() {
    Window days = Window.trimmed(trace(), true);
    return withWindow(days.start(), days.length());
  }

  /** As {@link #trimmed}, but with no regard to where the log is complete. */
  DataCentre trimmedAsInThePaper() {
    Window days = Window.trimmed(trace(), false);
    return withWindow(days.start(), days.length());
  }

  /** As {@link #trimmed}, but with every day between the trimmed ends, however many. */
  public DataCentre filled() {
    Window days = Window.filled(trace(), true);
    return withWindow(days.start(), days.length());
  }

  /** The window of all the UTC days that the jobs touch. */
  public DataCentre untrimmed() {
    Window days = Window.touched(trace());
    return withWindow(days.start(), days.length());
  }

  public DataCentre withLabel(String other) {
    return new DataCentre(other, kind, capacity, start, length, jobs, caveats);
  }

  /**
   * The same centre under another name. Unlike with {@link #withLabel}, the label still says if the
   * jobs were replayed or the capacity inferred.
   */
  public DataCentre renamed(String name) {
    return withLabel(caveats.stream().reduce(name, DataCentre::marked));
  }

  public DataCentre withKind(Kind other) {
    return new DataCentre(label, other, capacity, start, length, jobs, caveats);
  }

  /** The jobs queued again at this capacity: first come first served, with EASY backfilling. */
  public DataCentre replayed() {
    Jobs queued = new Jobs(fingerprint() + "+replay" + capacity, () -> trace().replayed(capacity));
    return with("replayed", queued);
  }

  DataCentre inferred() {
    return with(INFERRED, jobs);
  }

  private DataCentre with(String caveat, Jobs changed) {
    return new DataCentre(
        marked(label, caveat),
        kind,
        capacity,
        start,
        length,
        changed,
        Stream.concat(caveats.stream(), Stream.of(caveat)).toList());
  }

  private static String marked(String label, String caveat) {
    return label.endsWith(")")
        ? label.substring(0, label.length() - 1) + ", " + caveat + ")"
        : label + " (" + caveat + ")";
  }

  private static String unmarked(String label, String caveat) {
    return label
        .replace(", " + caveat, "")
        .replace("(" + caveat + ", ", "(")
        .replace(" (" + caveat + ")", "");
  }

  @Override
  public String toString() {
    return "%s, %s from %s".formatted(label, Words.of(length), start);
  }

  /** Jobs that are loaded once, when first needed. */
  static final class Jobs {
    private final String fingerprint;
    private final Supplier<Trace> load;
    private @Nullable Trace loaded;

    Jobs(String fingerprint, Supplier<Trace> load) {
      this.fingerprint = fingerprint;
      this.load = load;
    }

    synchronized Trace get() {
      if (loaded == null) {
        loaded = load.get();
      }
      return loaded;
    }
  }
}

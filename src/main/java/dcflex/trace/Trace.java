package dcflex.trace;

import dcflex.InputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Job records, in columns. Times are seconds since 1970. Immutable. */
public final class Trace {
  /** At 32 bytes a job, 1.6 GB. */
  private static final int MAX_JOBS = 50_000_000;

  private final double[] submit;
  private final double[] start;
  private final double[] end;
  private final double[] resources;
  private final Map<String, Skipped> skipped;
  private final BitSet pinned;
  private final Origin origin;

  /** The records left out for one reason, and the line of the first. */
  public record Skipped(String reason, long count, long firstLine) {}

  /**
   * How its files were read.
   *
   * @param columns which column was taken for what
   * @param skippedIn for each reason, the file of the first record skipped
   * @param assumptions what was assumed about records that were kept
   */
  public record Origin(
      String format, String columns, Map<String, String> skippedIn, List<String> assumptions) {
    public Origin {
      skippedIn = Map.copyOf(skippedIn);
      assumptions = List.copyOf(assumptions);
    }
  }

  private Trace(
      double[] submit,
      double[] start,
      double[] end,
      double[] resources,
      Map<String, Skipped> skipped,
      BitSet pinned,
      Origin origin) {
    this.pinned = pinned;
    this.origin = origin;
    this.submit = submit;
    this.start = start;
    this.end = end;
    this.resources = resources;
    this.skipped = skipped;
  }

  public static Builder builder() {
    return new Builder();
  }

  /** The number of jobs. */
  public int size() {
    return start.length;
  }

  /** When a job was submitted; NaN if that is unknown. */
  public double submit(int job) {
    return submit[job];
  }

  public double start(int job) {
    return start[job];
  }

  public double end(int job) {
    return end[job];
  }

  /** The GPUs, cores or nodes that a job holds. */
  public double resources(int job) {
    return resources[job];
  }

  /** Whether a job is protected from any change; see {@link TraceReader#protect}. */
  public boolean isProtected(int job) {
    return pinned.get(job);
  }

  /** The earliest start; NaN with no jobs. */
  public double firstStart() {
    return Arrays.stream(start).min().orElse(Double.NaN);
  }

  /** The latest end; NaN with no jobs. */
  public double lastEnd() {
    return Arrays.stream(end).max().orElse(Double.NaN);
  }

  public Origin origin() {
    return origin;
  }

  public boolean hasSubmitTimes() {
    return IntStream.range(0, size()).anyMatch(job -> !Double.isNaN(submit[job]));
  }

  /** The sum of resources x run time, with no rounding. */
  public double resourceHours() {
    return IntStream.range(0, size()).mapToDouble(j -> resources[j] * (end[j] - start[j])).sum()
        / 3600;
  }

  /** What the file held that is no job. */
  public List<Skipped> skipped() {
    return List.copyOf(skipped.values());
  }

  /** When a job joined the queue: its submission if known, else its start. */
  double arrival(int job) {
    return Double.isNaN(submit[job]) ? start[job] : submit[job];
  }

  /** The same jobs, started at other times. */
  Trace startedAt(double[] starts) {
    double[] arrivals = IntStream.range(0, size()).mapToDouble(this::arrival).toArray();
    double[] ends =
        IntStream.range(0, size()).mapToDouble(j -> starts[j] + (end[j] - start[j])).toArray();
    return new Trace(arrivals, starts, ends, resources, skipped, pinned, origin);
  }

  @Override
  public String toString() {
    return size() + " jobs";
  }

  /** Collects jobs. */
  public static final class Builder {
    private final DoubleArrayList submit = new DoubleArrayList();
    private final DoubleArrayList start = new DoubleArrayList();
    private final DoubleArrayList end = new DoubleArrayList();
    private final DoubleArrayList resources = new DoubleArrayList();
    private final Map<String, Skipped> skipped = new TreeMap<>();

    private final BitSet pinned = new BitSet();

    private Builder() {}

    /** Adds a job that holds {@code size} resources from one time to a later one. */
    public Builder add(Instant from, Instant to, double size) {
      if (!to.isAfter(from) || !(size > 0) || Double.isInfinite(size)) {
        throw new InputException(
            "A job runs from %s to %s on %s resources. It needs a later end and a positive size."
                .formatted(from, to, size));
      }
      record(0, Double.NaN, seconds(from), seconds(to), size);
      return this;
    }

    /** Adds a file's record, or counts it as skipped. */
    void record(long line, double submitted, double from, double to, double size) {
      Optional<String> flaw = flaw(from, to, size);
      if (flaw.isPresent()) {
        skip(flaw.get(), line);
      } else if (start.size() == MAX_JOBS) {
        throw new InputException(
            "The trace has over " + MAX_JOBS + " jobs, the limit. Export a shorter period.");
      } else {
        submit.add(submitted);
        start.add(from);
        end.add(to);
        resources.add(size);
      }
    }

    void skip(String reason, long line) {
      skipped.merge(
          reason,
          new Skipped(reason, 1, line),
          (old, one) -> new Skipped(reason, old.count() + 1, old.firstLine()));
    }

    void protectLast() {
      pinned.set(size() - 1);
    }

    int size() {
      return start.size();
    }

    public Trace build() {
      return build(new Origin("built in code", "", Map.of(), List.of()));
    }

    Trace build(Origin origin) {
      return new Trace(
          submit.toDoubleArray(),
          start.toDoubleArray(),
          end.toDoubleArray(),
          resources.toDoubleArray(),
          Collections.unmodifiableMap(new TreeMap<>(skipped)),
          (BitSet) pinned.clone(),
          origin);
    }
  }

  /** Why a record is no job. NaN stands for a time that it never reached. */
  static Optional<String> flaw(double start, double end, double size) {
    if (Double.isNaN(start) || Double.isNaN(end)) {
      return Optional.of(Double.isNaN(start) ? "never_started" : "not_ended");
    }
    if (end <= start) {
      return Optional.of("no_runtime");
    }
    return size > 0 ? Optional.empty() : Optional.of("no_resources");
  }

  static double seconds(Instant time) {
    return (double) time.getEpochSecond() + time.getNano() / 1e9;
  }
}

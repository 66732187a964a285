package dcflex.trace;

import dcflex.internal.io.TextFile;
import dcflex.internal.parse.Cell;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.commons.codec.digest.MurmurHash3;

/** Collects what readers find in one or several files, and what they made of them. */
final class Records {

  final Request request;

  /** The resource that sizes are to count, where a file has several. */
  final Resource resource;

  private final Trace.Builder jobs = Trace.builder();

  /** Hashes of id and start. Among ten million, two meet by chance once in 300,000 traces. */
  private final LongOpenHashSet seen = new LongOpenHashSet();

  private final Set<String> formats = new LinkedHashSet<>();
  private final Set<String> columns = new LinkedHashSet<>();
  private final Map<String, String> skippedIn = new TreeMap<>();
  private final Map<String, Trace.Skipped> doubts = new LinkedHashMap<>();
  private String file = "";
  private boolean counted;
  private boolean queueOnly;

  Records(Request request, Resource resource) {
    this.request = request;
    this.resource = resource;
  }

  void begin(TextFile next, Format format, String understood) {
    file = next.name();
    formats.add(format.word());
    columns.add(understood);
  }

  /** Notes that the sizes are those of {@link #resource}, which the file named. */
  void countsResource() {
    counted = true;
  }

  boolean counted() {
    return counted;
  }

  /** Notes that the starts are only submit times. */
  void lacksStarts() {
    queueOnly = true;
  }

  boolean queueOnly() {
    return queueOnly;
  }

  /** A job's run; NaN for a time that it never reached. {@code id} may be empty. */
  record Run(String id, double submit, double start, double end, double size, boolean pinned) {}

  void add(long line, Run run) {
    Optional<String> flaw = Trace.flaw(run.start, run.end, run.size);
    if (Cell.namesATotal(run.id)) {
      skip("total_row", line);
    } else if (flaw.isPresent()) {
      skip(flaw.get(), line);
    } else if (!run.id.isEmpty()
        && !seen.add(
            MurmurHash3.hash128x64(run.id.getBytes(StandardCharsets.UTF_8))[0]
                + HashCommon.murmurHash3(Double.doubleToLongBits(run.start)))) {
      skip("repeated", line);
    } else {
      jobs.record(line, run.submit, run.start, run.end, run.size);
      if (run.pinned) {
        jobs.protectLast();
      }
    }
  }

  void skip(String reason, long line) {
    skippedIn.putIfAbsent(reason, file);
    jobs.skip(reason, line);
  }

  /** Counts a record that was kept on an assumption. */
  void assume(String what, long line) {
    doubts.merge(
        file + ": " + what,
        new Trace.Skipped(what, 1, line),
        (old, one) -> new Trace.Skipped(what, old.count() + 1, old.firstLine()));
  }

  int size() {
    return jobs.size();
  }

  Trace trace() {
    List<String> notes =
        doubts.entrySet().stream()
            .map(
                doubt ->
                    "%s (%d record(s), the first in line %d)."
                        .formatted(
                            doubt.getKey(), doubt.getValue().count(), doubt.getValue().firstLine()))
            .toList();
    return jobs.build(
        new Trace.Origin(String.join(", ", formats), String.join("; ", columns), skippedIn, notes));
  }
}

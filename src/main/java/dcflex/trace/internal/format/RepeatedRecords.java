package dcflex.trace.internal.format;

import dcflex.trace.internal.JobColumns;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.MurmurHash3;

/**
 * Tells repeated records from the tasks of an array, which may share an id and a start too.
 *
 * <p>An export is a file, or the part of one below a repeated header. A job ends once, so records
 * of one export that share an id and a start but differ in end or size show that ids are shared.
 * Without that sign, every record with a known id and start is a repeat. With it, records that
 * differ are tasks. So are identical records of one export, if most of them lie in such arrays.
 */
final class RepeatedRecords {
  /**
   * A record with the id and the start of an earlier job.
   *
   * @param first that job's index
   */
  record Candidate(String file, long line, int export, int first, Records.Run run) {}

  private record Task(int first, double end, double size) {}

  /** How often a task occurs in the latest export that has it, and at most in any. */
  private static final class Tally {
    private int export;
    private int inExport;
    private int most;
  }

  private final JobColumns jobs;

  /**
   * The first job with each hash of an id and a start. With ten million jobs, two hashes collide by
   * chance in one trace of 300,000.
   */
  private final Long2IntOpenHashMap firsts = new Long2IntOpenHashMap();

  /** The index of each export's first job. */
  private final IntArrayList exports = IntArrayList.of(0);

  private final List<Candidate> candidates = new ArrayList<>();

  RepeatedRecords(JobColumns jobs) {
    this.jobs = jobs;
    firsts.defaultReturnValue(-1);
  }

  void nextExport() {
    exports.add(jobs.count());
  }

  /** Defers a run until {@link #classify} if it may be a repeat. If not, it must be added next. */
  boolean defers(Records.Run run, String file, long line) {
    if (run.id().isEmpty()) {
      return false;
    }
    int first = firsts.putIfAbsent(hash(run), jobs.count());
    if (first >= 0) {
      candidates.add(new Candidate(file, line, exports.size() - 1, first, run));
    }
    return first >= 0;
  }

  /** Whether a job has this run's id and start. If not, the run must be added next. */
  boolean has(Records.Run run) {
    return !run.id().isEmpty() && firsts.putIfAbsent(hash(run), jobs.count()) >= 0;
  }

  private static long hash(Records.Run run) {
    return MurmurHash3.hash128x64((run.id() + run.scope()).getBytes(StandardCharsets.UTF_8))[0]
        + HashCommon.murmurHash3(Double.doubleToLongBits(run.start()));
  }

  /** Passes each record that was deferred to one of two actions. */
  void classify(Consumer<Candidate> task, Consumer<Candidate> repeat) {
    BitSet arrays = new BitSet();
    for (Candidate candidate : candidates) {
      if (inSameExportAsFirst(candidate) && !taskOf(candidate).equals(firstTask(candidate))) {
        arrays.set(candidate.first);
      }
    }
    if (arrays.isEmpty()) {
      candidates.forEach(repeat);
      return;
    }
    Map<Task, Tally> tallies = new HashMap<>();
    BitSet different = new BitSet();
    BitSet identical = new BitSet();
    for (int i = 0; i < candidates.size(); i++) {
      Tally tally = tally(tallies, candidates.get(i));
      if (++tally.inExport > tally.most) {
        (tally.most++ == 0 ? different : identical).set(i);
      }
    }
    long inArrays = identical.stream().filter(i -> arrays.get(candidates.get(i).first)).count();
    boolean keepIdentical = 2 * inArrays > identical.cardinality();
    for (int i = 0; i < candidates.size(); i++) {
      boolean kept = different.get(i) || (keepIdentical && identical.get(i));
      (kept ? task : repeat).accept(candidates.get(i));
    }
  }

  private Tally tally(Map<Task, Tally> tallies, Candidate candidate) {
    Tally tally = tallies.get(taskOf(candidate));
    if (tally == null) {
      tally = new Tally();
      tally.export = candidate.export;
      tally.most = taskOf(candidate).equals(firstTask(candidate)) ? 1 : 0;
      tally.inExport = inSameExportAsFirst(candidate) ? tally.most : 0;
      tallies.put(taskOf(candidate), tally);
    } else if (tally.export != candidate.export) {
      tally.export = candidate.export;
      tally.inExport = 0;
    }
    return tally;
  }

  private boolean inSameExportAsFirst(Candidate candidate) {
    return candidate.first >= exports.getInt(candidate.export);
  }

  private static Task taskOf(Candidate candidate) {
    return new Task(candidate.first, candidate.run.end(), candidate.run.size());
  }

  private Task firstTask(Candidate candidate) {
    return new Task(candidate.first, jobs.end(candidate.first), jobs.size(candidate.first));
  }
}

package dcflex.trace.internal;

import dcflex.trace.Trace;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** The work in the records that a trace leaves out. */
public final class SkippedWork {
  /** The reason for a record whose work another record already counts. */
  public static final String REPEATED = "repeated";

  private final Map<String, Double> hours = new TreeMap<>();
  private final Set<String> lostAs = new TreeSet<>();
  private double lostHours;
  private double hoursWithNoSize;
  private double sizeWithNoHours;
  private long withNeither;

  /** Counts a run that is left out. Its seconds or its size are NaN if the record lacks them. */
  public void add(String reason, double seconds, double size) {
    double work = size * seconds / 3600;
    if (work > 0) {
      hours.merge(reason, work, Double::sum);
    }
    if (reason.equals(REPEATED) || size <= 0 || seconds <= 0) {
      return;
    }
    lostAs.add(reason);
    if (work > 0) {
      lostHours += work;
    } else if (seconds > 0) {
      hoursWithNoSize += seconds / 3600;
    } else if (size > 0) {
      sizeWithNoHours += size;
    } else {
      withNeither++;
    }
  }

  /** The resource hours that were skipped for each reason, as far as the records tell them. */
  public Map<String, Double> hours() {
    return Collections.unmodifiableMap(hours);
  }

  /** The reasons for which work is missing from the trace. */
  public String reasons() {
    return String.join(", ", lostAs);
  }

  /**
   * The share of all work that is missing. An unknown size or run time counts as the jobs' mean.
   */
  public double share(Trace kept) {
    if (lostAs.isEmpty() || kept.size() == 0) {
      return lostAs.isEmpty() ? 0 : 1;
    }
    double work = kept.resourceHours();
    double runHours =
        IntStream.range(0, kept.size()).mapToDouble(job -> kept.end(job) - kept.start(job)).sum()
            / 3600;
    double lost =
        lostHours
            + hoursWithNoSize * work / runHours
            + (sizeWithNoHours * runHours + (double) withNeither * work) / kept.size();
    return lost / (lost + work);
  }
}

package dcflex.model;

import dcflex.workload.Job;
import java.util.Arrays;

/** How one job runs, step by step. Outside its steps it does not run. Immutable. */
public final class Run {
  private final int first;
  private final double[] rate;
  private final double[] extra;
  private final double[][] capped;

  private Run(int first, double[] rate, double[] extra, double[][] capped) {
    this.first = first;
    this.rate = rate;
    this.extra = extra;
    this.capped = capped;
  }

  /**
   * A run that begins in step {@code first}.
   *
   * @param rate the paper's x for each step
   * @param extra the dynamic quota for each step; empty for none
   */
  public static Run of(int first, double[] rate, double[] extra) {
    return of(first, rate, extra, new double[0][]);
  }

  /**
   * A run that spends parts of its steps under power caps.
   *
   * @param capped for each of {@link PowerCurve#allCaps()}, the part of each step's rate under that
   *     cap
   */
  public static Run of(int first, double[] rate, double[] extra, double[][] capped) {
    int steps = rate.length;
    while (steps > 0 && rate[steps - 1] == 0) {
      steps--;
    }
    double[][] copy = Arrays.stream(capped).map(double[]::clone).toArray(double[][]::new);
    return new Run(first, Arrays.copyOf(rate, steps), extra.clone(), copy);
  }

  /** The job as it ran in the trace. */
  public static Run baseline(Job job) {
    double[] rate = new double[job.length()];
    Arrays.fill(rate, 1);
    return new Run(job.start(), rate, new double[0], new double[0][]);
  }

  /** The first step in which it may hold resources. */
  public int first() {
    return first;
  }

  /** The first step after the last one in which it runs. */
  public int end() {
    return first + rate.length;
  }

  /** The fraction of its own resources that the job uses in step {@code t}, from 0 to 1. */
  public double rate(int t) {
    return t >= first && t < end() ? rate[t - first] : 0;
  }

  /** The resources that it borrows in step {@code t}, as a fraction of its own. */
  public double extra(int t) {
    return at(extra, t);
  }

  /** The part of its rate in step {@code t} that runs under one of {@link PowerCurve#allCaps()}. */
  public double capped(int cap, int t) {
    return cap < capped.length ? at(capped[cap], t) : 0;
  }

  /** The same run, stopped before step {@code t}. */
  public Run until(int t) {
    return of(first, Arrays.copyOf(rate, Math.max(0, Math.min(end(), t) - first)), extra, capped);
  }

  /** The number of caps for which it gives shares. */
  int caps() {
    return capped.length;
  }

  private double at(double[] shares, int t) {
    return t >= first && t < end() && t - first < shares.length ? shares[t - first] : 0;
  }
}

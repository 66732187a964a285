package dcflex.solver.internal.cost;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.Modes;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A feasible schedule that can be edited job by job, with the room that is left in each step. */
final class Timetable {
  /** One movable job's rates. The arrays count steps from the job's release. */
  static final class Entry {
    final int index;
    final Job job;
    final double[] rate;

    /** The share of each mode from {@link Modes#OTHER} on, in each step. */
    private final double[][] shares;

    /** The limit on the sum of slowdowns, the final stop included. */
    final double slowdownLimit;

    /** The number of steps from the release to the end of the run. */
    int used;

    private Entry(Problem problem, Modes modes, JobWindow window, Run run) {
      index = window.members()[0];
      job = window.job();
      rate = new double[window.steps()];
      shares = modes.newShares(rate.length);
      slowdownLimit = 1 + problem.preemptions(job);
      used = Math.min(window.end(), Math.max(run.end(), job.end())) - job.release();
      for (int k = 0; k < used; k++) {
        rate[k] = run.rate(job.release() + k);
        for (int mode = Modes.OTHER; mode < shares.length; mode++) {
          shares[mode][k] = modes.share(run, mode, job.release() + k);
        }
      }
    }

    /** The share of step {@code k} that the job spends in a mode. */
    double share(int mode, int k) {
      if (mode != Modes.FULL) {
        return mode == Modes.PAUSED ? 1 - rate[k] : shares[mode][k];
      }
      double full = rate[k];
      for (int other = Modes.OTHER; other < shares.length; other++) {
        full -= shares[other][k];
      }
      return full;
    }

    private void add(int mode, int k, double share) {
      if (mode == Modes.PAUSED) {
        rate[k] -= share;
      } else if (mode != Modes.FULL) {
        shares[mode][k] += share;
      }
    }

    /** By how much the sum of slowdowns may still grow. */
    double slowdownsLeft() {
      return slowdownLimit - slowdowns(rate, used);
    }
  }

  final SearchProblem search;
  final Modes modes;
  final List<Entry> entries = new ArrayList<>();

  /** The power, in busy resources, that could be added in each step without lowering an offer. */
  final double[] room;

  /**
   * The resources that could be added in each step. Only caps make this less than {@link #room}.
   */
  final double[] heldRoom;

  /** Whether each step lies in an activation that is accepted. */
  final boolean[] inCall;

  /** The resources given up throughout each activation. */
  final double[] offers;

  /** Whether each activation limits the load; one that is declined does not. */
  final boolean[] accepted;

  private final Schedule start;

  /** A timetable that declines the activations in which {@code start} sells nothing. */
  Timetable(SearchProblem search, List<JobWindow> movable, Schedule start) {
    this(search, movable, start, search.acceptedBy(start));
  }

  /** A timetable in which the activations at the indices {@code held} limit the load. */
  Timetable(SearchProblem search, List<JobWindow> movable, Schedule start, List<Integer> held) {
    this.search = search;
    this.start = start;
    Problem problem = search.problem();
    modes = search.modes();
    movable.forEach(
        w -> entries.add(new Entry(problem, modes, w, start.runs().get(w.members()[0]))));
    double[] load = start.load();
    double[] baseline = problem.horizon().baseline();
    double[] power = start.power();
    room = problem.loadLimit();
    heldRoom = problem.loadLimit();
    inCall = new boolean[room.length];
    offers = start.delivered();
    accepted = new boolean[offers.length];
    for (int i = 0; i < offers.length; i++) {
      Activation call = problem.activations().get(i);
      accepted[i] = held.contains(i);
      for (int t = call.start(); accepted[i] && t < call.end(); t++) {
        room[t] = baseline[t] - offers[i];
        inCall[t] = true;
      }
    }
    Arrays.setAll(room, t -> room[t] - power[t]);
    Arrays.setAll(heldRoom, t -> heldRoom[t] - load[t]);
  }

  List<Entry> largestFirst() {
    return entries.stream().sorted(Comparator.comparingDouble(entry -> -entry.job.size())).toList();
  }

  /** By how much the sum of the offers falls short of the target; negative if it exceeds it. */
  double shortfall() {
    double target = search.target() * search.problem().horizon().capacity() * offers.length;
    return target - Arrays.stream(offers).sum();
  }

  /** Sets the offers that are to be met, even where that overloads a step. */
  void plan(double[] planned) {
    for (int i = 0; i < offers.length; i++) {
      if (accepted[i]) {
        addOffer(i, planned[i] - offers[i]);
      }
    }
  }

  /** Changes an offer; the caller changes the load to match. */
  void addOffer(int activation, double resources) {
    Activation call = search.problem().activations().get(activation);
    offers[activation] += resources;
    for (int t = call.start(); t < call.end(); t++) {
      room[t] -= resources;
    }
  }

  /** Moves a share of step {@code k} of a job's window from one mode to another. */
  void shift(Entry entry, int k, int from, int to, double share) {
    double size = entry.job.size() * share;
    room[entry.job.release() + k] -= size * (modes.power[to] - modes.power[from]);
    heldRoom[entry.job.release() + k] -= size * (modes.held[to] - modes.held[from]);
    entry.add(from, k, -share);
    entry.add(to, k, share);
  }

  /** The room to run in step {@code k} of a job's window, as a multiple of the job's size. */
  double room(Entry entry, int k) {
    int t = entry.job.release() + k;
    return Math.max(0, Math.min(room[t], heldRoom[t])) / entry.job.size();
  }

  /** The sum of the slowdowns in the first steps of these rates, the final stop included. */
  static double slowdowns(double[] rate, int steps) {
    double sum = rate[steps - 1];
    for (int k = 1; k < steps; k++) {
      sum += Math.max(0, rate[k - 1] - rate[k]);
    }
    return sum;
  }

  Schedule schedule() {
    List<Run> runs = new ArrayList<>(start.runs());
    for (Entry entry : entries) {
      runs.set(entry.index, modes.run(entry.job.release(), entry.rate, entry.shares));
    }
    return search.schedule(runs);
  }
}

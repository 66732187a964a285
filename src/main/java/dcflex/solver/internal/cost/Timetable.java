package dcflex.solver.internal.cost;

import dcflex.model.Activation;
import dcflex.model.Problem;
import dcflex.model.Run;
import dcflex.model.Schedule;
import dcflex.solver.internal.SearchProblem;
import dcflex.solver.internal.presolve.JobWindow;
import dcflex.workload.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A feasible schedule that can be edited job by job, with the room that is left in each step. */
final class Timetable {
  /** One movable job's rates. The arrays count steps from the job's release. */
  static final class Entry {
    final int index;
    final Job job;
    final double[] rate;
    final double[] extra;

    /** The limit on the sum of slowdowns, the final stop included. */
    final double slowdownLimit;

    /** The number of steps from the release to the end of the run. */
    int used;

    private Entry(Problem problem, JobWindow window, Run run) {
      index = window.members()[0];
      job = window.job();
      rate = new double[window.steps()];
      extra = new double[rate.length];
      slowdownLimit = 1 + problem.preemptions(job);
      used = Math.max(run.end(), job.end()) - job.release();
      for (int k = 0; k < used; k++) {
        rate[k] = run.rate(job.release() + k);
        extra[k] = run.extra(job.release() + k);
      }
    }

    /** By how much the sum of slowdowns may still grow. */
    double slowdownsLeft() {
      return slowdownLimit - slowdowns(rate, used);
    }
  }

  final SearchProblem search;
  final List<Entry> entries = new ArrayList<>();

  /** The resources that could be added in each step without lowering an offer. */
  final double[] room;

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
    movable.forEach(w -> entries.add(new Entry(problem, w, start.runs().get(w.members()[0]))));
    double[] load = start.load();
    double[] baseline = problem.horizon().baseline();
    room = problem.loadLimit();
    offers = start.delivered();
    accepted = new boolean[offers.length];
    for (int i = 0; i < offers.length; i++) {
      Activation call = problem.activations().get(i);
      accepted[i] = held.contains(i);
      for (int t = call.start(); accepted[i] && t < call.end(); t++) {
        room[t] = baseline[t] - offers[i];
      }
    }
    Arrays.setAll(room, t -> room[t] - load[t]);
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

  /** Sets a job's rate and quota in step {@code k} of its window. */
  void set(Entry entry, int k, double rate, double extra) {
    room[entry.job.release() + k] -=
        entry.job.size() * (rate + extra - entry.rate[k] - entry.extra[k]);
    entry.rate[k] = rate;
    entry.extra[k] = extra;
  }

  /** The room in step {@code k} of a job's window, as a multiple of the job's size. */
  double room(Entry entry, int k) {
    return Math.max(0, room[entry.job.release() + k]) / entry.job.size();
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
    boolean quota = search.problem().rules().dynamicQuota() > 0;
    for (Entry entry : entries) {
      runs.set(
          entry.index,
          Run.of(entry.job.release(), entry.rate, quota ? entry.extra : new double[0]));
    }
    return Schedule.of(search.problem(), runs);
  }
}

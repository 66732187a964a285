package dcflex.workload;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.apache.commons.math3.ml.clustering.CentroidCluster;
import org.apache.commons.math3.ml.clustering.Clusterable;
import org.apache.commons.math3.ml.clustering.KMeansPlusPlusClusterer;
import org.apache.commons.math3.random.Well19937c;

/**
 * The paper's job aggregation: k-means on (start, end) among the jobs that start on one day. Jobs
 * with the same times count as one point, so that the effort does not grow with their number.
 */
final class Aggregation {
  /** Fixed, so that every draw of activations meets the same baseline. */
  private static final int SEED = 1;

  private static final int MAX_ITERATIONS = 50;

  private static final Comparator<Job> ORDER =
      Comparator.comparingInt(Job::start).thenComparingInt(Job::length).thenComparing(Job::size);

  private final int groups;
  private final IntUnaryOperator dayOfStep;
  private final Map<Integer, Batch> days = new TreeMap<>();
  private final Batch pinned = new Batch();

  Aggregation(int groups, IntUnaryOperator dayOfStep) {
    this.groups = groups;
    this.dayOfStep = dayOfStep;
  }

  void add(TracedJob traced) {
    int day = dayOfStep.applyAsInt(traced.job().start());
    (traced.job().pinned() ? pinned : days.computeIfAbsent(day, key -> new Batch())).add(traced);
  }

  /** At most {@code groups} jobs a day. Protected jobs merge only with their exact twins. */
  List<TracedJob> finish() {
    List<TracedJob> result = new ArrayList<>();
    pinned.twins.values().forEach(group -> result.add(group.job(true)));
    for (Batch day : days.values()) {
      if (day.firstJobs.size() <= groups) {
        result.addAll(day.firstJobs);
      } else {
        cluster(List.copyOf(day.twins.values()), groups)
            .forEach(group -> result.add(group.job(false)));
      }
    }
    // Sorted, so that the order of a file's rows does not matter.
    result.sort(Comparator.comparing(TracedJob::job, ORDER));
    return result;
  }

  /** Merges jobs with the same times as they come, so that millions of them take little memory. */
  private final class Batch {
    private final Map<Long, Group> twins = new TreeMap<>();

    /** The jobs as they came, up to one more than may stay ungrouped. */
    private final List<TracedJob> firstJobs = new ArrayList<>();

    void add(TracedJob traced) {
      Group one = Group.of(traced);
      twins.merge((long) one.start << Integer.SIZE | one.end, one, Group::absorb);
      if (firstJobs.size() <= groups) {
        firstJobs.add(traced);
      }
    }
  }

  private static List<Group> cluster(List<Group> points, int groups) {
    if (points.size() <= groups) {
      return points;
    }
    return new KMeansPlusPlusClusterer<Point>(
            groups, MAX_ITERATIONS, Aggregation::distance, new Well19937c(SEED))
        .cluster(points.stream().map(Point::new).toList()).stream()
            .map(CentroidCluster::getPoints)
            .flatMap(
                members ->
                    members.stream().map(point -> point.group).reduce(Group::absorb).stream())
            .toList();
  }

  /**
   * The Euclidean distance in two dimensions, which is quicker than the library's for any number.
   * It must give the same bits, since stored results depend on how ties are broken.
   */
  private static double distance(double[] one, double[] other) {
    double start = one[0] - other[0];
    double end = one[1] - other[1];
    return Math.sqrt(start * start + end * end);
  }

  /** A group with its coordinates, which k-means asks for at every comparison. */
  private static final class Point implements Clusterable {
    private final Group group;
    private final double[] times;

    Point(Group group) {
      this.group = group;
      times = new double[] {group.start, group.end};
    }

    @Override
    public double[] getPoint() {
      return times;
    }
  }

  /** Jobs taken together; {@code waited} is their queue time weighted by work. */
  private record Group(int start, int end, double work, double waited, IntList members) {
    static Group of(TracedJob traced) {
      Job job = traced.job();
      return new Group(
          job.start(),
          job.end(),
          job.work(),
          job.work() * (job.start() - job.release()),
          new IntArrayList(traced.members()));
    }

    /** Both groups together. It takes over the list of members, so this group is used up. */
    Group absorb(Group other) {
      members.addAll(other.members);
      return new Group(
          Math.min(start, other.start),
          Math.max(end, other.end),
          work + other.work,
          waited + other.waited,
          members);
    }

    TracedJob job(boolean pinned) {
      int release = Math.max(0, start - (int) Math.round(waited / work));
      return new TracedJob(
          new Job(release, start, end - start, work / (end - start), pinned), members);
    }
  }
}

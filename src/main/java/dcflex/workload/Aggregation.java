package dcflex.workload;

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

  private Aggregation() {}

  /** At most {@code groups} jobs a day. Protected jobs merge only with their exact twins. */
  static List<Job> of(List<Job> jobs, int groups, IntUnaryOperator dayOfStep) {
    Map<Integer, List<Job>> days = new TreeMap<>();
    List<Job> pinned = new ArrayList<>();
    for (Job job : jobs) {
      if (job.pinned()) {
        pinned.add(job);
      } else {
        days.computeIfAbsent(dayOfStep.applyAsInt(job.start()), day -> new ArrayList<>()).add(job);
      }
    }
    List<Job> result = new ArrayList<>();
    twins(pinned).forEach(group -> result.add(group.job(true)));
    for (List<Job> day : days.values()) {
      if (day.size() <= groups) {
        result.addAll(day);
      } else {
        cluster(twins(day), groups).forEach(group -> result.add(group.job(false)));
      }
    }
    // Sorted, so that the order of a file's rows does not matter.
    result.sort(
        Comparator.comparingInt(Job::start).thenComparingInt(Job::length).thenComparing(Job::size));
    return result;
  }

  private static List<Group> twins(List<Job> jobs) {
    Map<Long, Group> byTimes = new TreeMap<>();
    for (Job job : jobs) {
      byTimes.merge((long) job.start() << Integer.SIZE | job.end(), Group.of(job), Group::plus);
    }
    return List.copyOf(byTimes.values());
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
                members -> members.stream().map(point -> point.group).reduce(Group::plus).stream())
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
  private record Group(int start, int end, double work, double waited) {
    static Group of(Job job) {
      return new Group(
          job.start(), job.end(), job.work(), job.work() * (job.start() - job.release()));
    }

    Group plus(Group other) {
      return new Group(
          Math.min(start, other.start),
          Math.max(end, other.end),
          work + other.work,
          waited + other.waited);
    }

    Job job(boolean pinned) {
      int release = Math.max(0, start - (int) Math.round(waited / work));
      return new Job(release, start, end - start, work / (end - start), pinned);
    }
  }
}

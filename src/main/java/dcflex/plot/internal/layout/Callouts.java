package dcflex.plot.internal.layout;

import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Places each label so that it overlaps nothing and clearly belongs to its marker. */
public final class Callouts {
  /** The directions in which a label may lie from its marker. Each is tried with its opposite. */
  private static final List<Integer> DEGREES = List.of(-32, 32, -60, 60, 0, 90);

  private static final int DIRECTIONS = 2 * DEGREES.size();
  private static final int RINGS = 14;
  private static final double MARKER = 5;

  /** Beyond this many pixels a name gets a line to its marker. */
  private static final double BESIDE = 1.8 * MARKER;

  /** The penalties for crossing a line and for covering something, in pixels of distance. */
  private static final double CROSSED = 30;

  private static final double COVERED = 1000;

  /** Two names on one line read as one unless this many pixels lie between them. */
  private static final double APART = 16;

  private final List<Label> names;
  private final Panel panel;
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final List<Line2D> bars = new ArrayList<>();
  private final List<Line2D> leaders = new ArrayList<>();

  private Callouts(List<Label> names, Panel panel) {
    this.names = names;
    this.panel = panel;
    for (Panel.Mark mark : panel.marks()) {
      if (mark instanceof Panel.Line bar && bar.x().stream().allMatch(Double::isFinite)) {
        bars.add(
            new Line2D.Double(
                panel.pixelX(bar.x().get(0)),
                panel.pixelY(bar.y().get(0)),
                panel.pixelX(bar.x().get(1)),
                panel.pixelY(bar.y().get(1))));
      }
    }
  }

  /**
   * Each label comes centred on its marker. One that has to move far gets a line to it, among the
   * panel's marks.
   */
  public static List<Label> place(List<Label> names, Panel panel) {
    Callouts callouts = new Callouts(names, panel);
    // Names in a crowd have the fewest choices, so they go first.
    return names.stream()
        .sorted(Comparator.comparingDouble(one -> -crowding(one, names)))
        .map(callouts::place)
        .toList();
  }

  private Label place(Label name) {
    Rectangle2D spot =
        IntStream.range(0, RINGS * DIRECTIONS)
            .mapToObj(i -> spot(name, i))
            .min(Comparator.comparingDouble(box -> cost(name, box)))
            .orElseThrow();
    taken.add(spot);
    if (distance(name, spot) > BESIDE) {
      Line2D leader = leader(name, spot);
      leaders.add(leader);
      panel.marks().add(panel.line(name.colour(), leader));
    }
    return name.moved(spot.getCenterX() - name.x(), spot.getCenterY() - name.y());
  }

  private double cost(Label name, Rectangle2D spot) {
    Line2D leader = leader(name, spot);
    double distance = distance(name, spot);
    List<Label> others = names.stream().filter(other -> !other.equals(name)).toList();
    boolean covers =
        !new Rectangle2D.Double(panel.left(), panel.top(), panel.width(), panel.height())
                .contains(spot)
            || taken.stream().anyMatch(spot::intersects)
            || others.stream().anyMatch(other -> distance(other, spot) < MARKER);
    long crossings =
        Stream.concat(bars.stream(), leaders.stream()).filter(spot::intersectsLine).count()
            + taken.stream().filter(leader::intersects).count()
            + leaders.stream().filter(leader::intersectsLine).count();
    // Another marker beside the name, or on its line, would be taken for its own.
    long rivals =
        others.stream()
            .filter(
                other ->
                    distance > BESIDE
                        ? leader.ptSegDist(other.x(), other.y()) < MARKER
                        : distance(other, spot) < distance + MARKER)
            .count();
    Rectangle2D line =
        new Rectangle2D.Double(
            spot.getX() - APART, spot.getCenterY() - 1, spot.getWidth() + 2 * APART, 2);
    long runOn = taken.stream().filter(line::intersects).count();
    return distance + CROSSED * (double) (crossings + rivals + 3 * runOn) + (covers ? COVERED : 0);
  }

  /** From a marker to the nearest point of a spot. */
  private static Line2D leader(Label marker, Rectangle2D spot) {
    return new Line2D.Double(
        marker.x(),
        marker.y(),
        Math.max(spot.getMinX(), Math.min(spot.getMaxX(), marker.x())),
        Math.max(spot.getMinY(), Math.min(spot.getMaxY(), marker.y())));
  }

  private static double distance(Label marker, Rectangle2D spot) {
    Line2D leader = leader(marker, spot);
    return leader.getP1().distance(leader.getP2());
  }

  private static double crowding(Label name, List<Label> all) {
    return all.stream()
        .mapToDouble(other -> 1 / (10 + Math.hypot(other.x() - name.x(), other.y() - name.y())))
        .sum();
  }

  /**
   * Each ring begins a little off the level, which keeps a name clear of its marker's interval
   * bars.
   */
  private static Rectangle2D spot(Label name, int attempt) {
    int turn = attempt % DIRECTIONS;
    int ring = attempt / DIRECTIONS;

    double angle = Math.PI * (turn % 2 + DEGREES.get(turn / 2) / 180.0);
    double reach = MARKER + 1 + 3 * ring;
    double dx = Math.cos(angle) / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
    double dy = Math.sin(angle) / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
    double height = name.size() + 3;
    return new Rectangle2D.Double(
        name.x() + dx * (reach + name.width() / 2) - name.width() / 2,
        name.y() + dy * (reach + height / 2) - height / 2,
        name.width(),
        height);
  }
}

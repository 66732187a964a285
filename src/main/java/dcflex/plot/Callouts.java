package dcflex.plot;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Moves names from their markers to the nearest spot that covers no marker and no other name. */
final class Callouts {
  /** Each is tried with its opposite. */
  private static final List<Integer> DEGREES = List.of(-32, 32, -60, 60, 0, 90);

  private static final int DIRECTIONS = 2 * DEGREES.size();
  private static final int RINGS = 14;
  private static final double MARKER = 5;

  private Callouts() {}

  /**
   * Each label comes centred on its marker. One that has to move far gets a line to it, among the
   * panel's marks.
   */
  static List<Label> place(List<Label> names, Panel panel) {
    Rectangle2D inside =
        new Rectangle2D.Double(panel.left(), panel.top(), panel.width(), panel.height());
    List<Rectangle2D> taken = new ArrayList<>();
    names.forEach(
        name ->
            taken.add(
                new Rectangle2D.Double(
                    name.x() - MARKER, name.y() - MARKER, 2 * MARKER, 2 * MARKER)));
    List<Label> placed = new ArrayList<>();
    // Names in a crowd have the fewest choices, so they go first.
    for (Label name :
        names.stream().sorted(Comparator.comparingDouble(one -> -crowding(one, names))).toList()) {
      Rectangle2D spot =
          IntStream.range(0, RINGS * DIRECTIONS)
              .mapToObj(i -> spot(name, i))
              .filter(box -> inside.contains(box) && taken.stream().noneMatch(box::intersects))
              .findFirst()
              .orElse(spot(name, 0));
      taken.add(spot);
      double x = Math.max(spot.getMinX(), Math.min(spot.getMaxX(), name.x()));
      double y = Math.max(spot.getMinY(), Math.min(spot.getMaxY(), name.y()));
      if (Math.hypot(x - name.x(), y - name.y()) > 1.8 * MARKER) {
        panel
            .marks()
            .add(
                Panel.Line.between(
                    name.colour(),
                    panel.valueX(name.x()),
                    panel.valueY(name.y()),
                    panel.valueX(x),
                    panel.valueY(y)));
      }
      placed.add(
          new Label(
              name.text(),
              spot.getCenterX(),
              spot.getCenterY(),
              name.size(),
              name.colour(),
              name.anchor(),
              false));
    }
    return placed;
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

package dcflex.operation.internal.control;

import dcflex.model.PowerCurve;
import dcflex.model.PowerCurve.Point;
import java.util.ArrayList;
import java.util.List;

/**
 * The speeds between two neighbouring corners of a power curve.
 *
 * @param slope the power that is given up for each unit of speed
 */
record CurveSegment(double fastest, double slowest, double slope) {
  /**
   * From full speed down to the deepest cap, below which a job is paused. The curve is convex, so
   * each segment saves less power for its delay than the one before.
   */
  static List<CurveSegment> of(PowerCurve curve) {
    List<CurveSegment> segments = new ArrayList<>();
    Point faster = new Point(1, 1);
    for (int cap = curve.caps().size() - 1; cap >= 0; cap--) {
      Point slower = curve.caps().get(cap);
      double slope = (faster.power() - slower.power()) / (faster.speed() - slower.speed());
      segments.add(new CurveSegment(faster.speed(), slower.speed(), slope));
      faster = slower;
    }
    return segments;
  }
}

package io.routestream.solver.spatial;

import io.routestream.solver.model.Plane;
import io.routestream.solver.model.Travel;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Orders nodes along a space-filling curve, so that those close in the order are close on the map.
 */
public final class HilbertCurve {
  private static final int SIDE = 1 << 15;

  private HilbertCurve() {}

  /** The nodes in the curve's order, or in a like order where travel has no coordinates. */
  public static int[] order(Travel travel, int[] nodes) {
    Plane plane = travel.plane();
    if (plane == null) {
      return MatrixOrder.of(travel, nodes);
    }
    DoubleSummaryStatistics xs = Arrays.stream(nodes).mapToDouble(plane::x).summaryStatistics();
    DoubleSummaryStatistics ys = Arrays.stream(nodes).mapToDouble(plane::y).summaryStatistics();
    double extent = Math.max(xs.getMax() - xs.getMin(), ys.getMax() - ys.getMin());
    double scale = extent > 0 ? (SIDE - 1) / extent : 0;
    long[] keyed = new long[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      int column = (int) ((plane.x(nodes[i]) - xs.getMin()) * scale);
      int row = (int) ((plane.y(nodes[i]) - ys.getMin()) * scale);
      keyed[i] = position(column, row) << Integer.SIZE | nodes[i];
    }
    Arrays.sort(keyed);
    return Arrays.stream(keyed).mapToInt(key -> (int) key).toArray();
  }

  private static long position(int column, int row) {
    long position = 0;
    int x = column;
    int y = row;
    for (int half = SIDE / 2; half > 0; half /= 2) {
      boolean right = (x & half) != 0;
      boolean up = (y & half) != 0;
      position = 4 * position + (right ? (up ? 2 : 3) : (up ? 1 : 0));
      if (!up) {
        int turnedX = right ? ~y : y;
        y = right ? ~x : x;
        x = turnedX;
      }
    }
    return position;
  }
}

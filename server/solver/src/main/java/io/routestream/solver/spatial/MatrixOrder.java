package io.routestream.solver.spatial;

import io.routestream.solver.model.Travel;
import java.util.Arrays;

/**
 * Orders nodes that have no coordinates so that those close in the order are close by travel. It
 * halves them again and again, across the line between two that are far apart.
 */
final class MatrixOrder {
  private static final int FEW = 4;

  private final Travel travel;
  private final int[] nodes;

  private MatrixOrder(Travel travel, int[] nodes) {
    this.travel = travel;
    this.nodes = nodes;
  }

  static int[] of(Travel travel, int[] nodes) {
    MatrixOrder order = new MatrixOrder(travel, nodes.clone());
    order.arrange(0, nodes.length);
    return order.nodes;
  }

  private void arrange(int from, int to) {
    if (to - from <= FEW) {
      return;
    }
    int far = farthest(nodes[Math.max(0, from - 1)], from, to);
    int near = farthest(far, from, to);
    long[] keyed = new long[to - from];
    for (int i = 0; i < keyed.length; i++) {
      int node = nodes[from + i];
      int bits =
          Float.floatToIntBits((float) (travel.distance(near, node) - travel.distance(far, node)));
      keyed[i] = (long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE | node;
    }
    Arrays.sort(keyed);
    for (int i = 0; i < keyed.length; i++) {
      nodes[from + i] = (int) keyed[i];
    }
    arrange(from, (from + to) / 2);
    arrange((from + to) / 2, to);
  }

  private int farthest(int origin, int from, int to) {
    int farthest = nodes[from];
    for (int i = from + 1; i < to; i++) {
      if (travel.distance(origin, nodes[i]) > travel.distance(origin, farthest)) {
        farthest = nodes[i];
      }
    }
    return farthest;
  }
}

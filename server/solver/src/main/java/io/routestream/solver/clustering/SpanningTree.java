package io.routestream.solver.clustering;

import io.routestream.solver.model.Travel;
import java.util.Arrays;

/** The paper's estimate of a tour's length. */
final class SpanningTree {
  private SpanningTree() {}

  /** The minimum spanning tree over the depot and the stops (Prim), plus its longest edge. */
  static double estimate(Travel travel, int depot, int[] stops) {
    int[] outside = stops.clone();
    double[] reach = new double[stops.length];
    Arrays.fill(reach, Double.POSITIVE_INFINITY);
    double length = 0;
    double longest = 0;
    int newest = depot;
    for (int left = stops.length; left > 0; left--) {
      int nearest = 0;
      double edge = Double.POSITIVE_INFINITY;
      for (int i = 0; i < left; i++) {
        reach[i] = Math.min(reach[i], travel.distance(newest, outside[i]));
        if (reach[i] < edge) {
          edge = reach[i];
          nearest = i;
        }
      }
      length += edge;
      longest = Math.max(longest, edge);
      newest = outside[nearest];
      outside[nearest] = outside[left - 1];
      reach[nearest] = reach[left - 1];
    }
    return length + longest;
  }
}

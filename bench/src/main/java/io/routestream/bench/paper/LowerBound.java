package io.routestream.bench.paper;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import java.util.Arrays;

/**
 * The paper's yardstick: the minimum spanning tree over the depot and the stops, plus its longest
 * edge.
 */
final class LowerBound {
  private LowerBound() {}

  /** By Prim's algorithm, apart from the solver's own spanning trees. */
  static double of(Problem problem) {
    int stops = problem.getStopsCount();
    double[] toTree = new double[stops];
    Arrays.fill(toTree, Double.POSITIVE_INFINITY);
    boolean[] inTree = new boolean[stops];
    Location newest = problem.getDepot();
    double length = 0;
    double longest = 0;
    for (int edge = 0; edge < stops; edge++) {
      int nearest = -1;
      for (int stop = 0; stop < stops; stop++) {
        if (!inTree[stop]) {
          Location at = problem.getStops(stop).getLocation();
          toTree[stop] =
              Math.min(
                  toTree[stop], Math.hypot(at.getX() - newest.getX(), at.getY() - newest.getY()));
          nearest = nearest < 0 || toTree[stop] < toTree[nearest] ? stop : nearest;
        }
      }
      inTree[nearest] = true;
      newest = problem.getStops(nearest).getLocation();
      length += toTree[nearest];
      longest = Math.max(longest, toTree[nearest]);
    }
    return length + longest;
  }
}

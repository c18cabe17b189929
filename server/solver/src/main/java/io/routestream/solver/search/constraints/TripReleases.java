package io.routestream.solver.search.constraints;

import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.Arrays;

/** When each trip's goods are all released. A trip begins at a route's head or at a reload. */
final class TripReleases {
  private final LinkedRoutes routes;
  private final double[] own;

  /** The latest release among the stops that follow each node on its trip. */
  private final double[] ahead;

  private final int[] tripStart;

  TripReleases(LinkedRoutes routes) {
    this.routes = routes;
    own = new double[routes.nodeCount()];
    Arrays.setAll(own, node -> routes.isStop(node) ? routes.data().stop(node).releaseTime() : 0);
    ahead = new double[routes.nodeCount()];
    tripStart = new int[routes.nodeCount()];
  }

  void update(int route) {
    int head = routes.head(route);
    int start = head;
    for (int node = head; node != routes.tail(route); node = routes.next(node)) {
      start = routes.isStop(node) ? start : node;
      tripStart[node] = start;
    }
    for (int node = routes.tail(route); node != head; node = routes.previous(node)) {
      ahead[routes.previous(node)] = from(node);
    }
  }

  /** The head or the reload at which a node's trip begins. */
  int tripStart(int node) {
    return tripStart[node];
  }

  /** The earliest moment at which a node of a route may begin; zero for a stop. */
  double of(int node) {
    return routes.isStop(node) ? 0 : ahead[node];
  }

  /** A stop's own release time; zero for any other node. */
  double own(int node) {
    return own[node];
  }

  /** The latest release among the stops from a node to the next reload. */
  double from(int node) {
    return routes.isStop(node) ? Math.max(own[node], ahead[node]) : 0;
  }
}

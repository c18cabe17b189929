package io.routestream.solver.search.constraints;

import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.Arrays;

/**
 * When each trip's goods are all released. A trip begins at a route's head or at a reload. Trips
 * are walked when asked about, since they are short.
 */
final class TripReleases {
  private final LinkedRoutes routes;
  private final double[] own;

  TripReleases(LinkedRoutes routes) {
    this.routes = routes;
    own = new double[routes.nodeCount()];
    Arrays.setAll(own, node -> routes.isStop(node) ? routes.data().stop(node).releaseTime() : 0);
  }

  /** The earliest moment at which a route's head or reload may begin its trip. */
  double of(int tripStart) {
    return from(routes.next(tripStart));
  }

  /** Writes the same for some nodes in a row that {@code next} follows, and zero for each stop. */
  void ofAll(int[] nodes, int count, int next, double[] releases) {
    double latest = from(next);
    for (int i = count - 1; i >= 0; i--) {
      boolean isStop = routes.isStop(nodes[i]);
      releases[i] = isStop ? 0 : latest;
      latest = isStop ? Math.max(latest, own[nodes[i]]) : 0;
    }
  }

  /** A stop's own release time; zero for any other node. */
  double own(int node) {
    return own[node];
  }

  /** The latest release among the stops from a node to the next reload. */
  double from(int first) {
    double latest = 0;
    for (int node = first; routes.isStop(node); node = routes.next(node)) {
      latest = own[node] > latest ? own[node] : latest;
    }
    return latest;
  }
}

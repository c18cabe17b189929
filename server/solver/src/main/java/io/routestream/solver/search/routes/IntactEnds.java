package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;
import java.util.Arrays;

/**
 * How much of each route's beginning and end no edit has touched since the constraints summed them
 * up. Constraints bring their segments up to date only as far as a question needs, and the edits of
 * a move lie close together, so an edit seldom costs a walk along its whole route.
 */
public final class IntactEnds {
  private static final int NOTHING = -1;

  private final LinkedRoutes routes;

  /** Rises along each route. An inserted node takes the mean of its neighbours'. */
  private final double[] rank;

  private final int[] prefixEnd;
  private final int[] suffixStart;
  private final int[] lastEdit;
  private final boolean hasReleaseTimes;

  IntactEnds(LinkedRoutes routes, int nodes, int routeSlots) {
    this.routes = routes;
    hasReleaseTimes = routes.data().has(Feature.RELEASE_TIMES);
    rank = new double[nodes];
    prefixEnd = new int[routeSlots];
    suffixStart = new int[routeSlots];
    lastEdit = new int[routeSlots];
    Arrays.fill(prefixEnd, NOTHING);
  }

  /** Whether not even the route's head and tail are intact. */
  public boolean isStale(int route) {
    return prefixEnd[route] == NOTHING;
  }

  /** Notes that a stale route's head and tail have been summed up. */
  public void restart(int route) {
    int count = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      rank[node] = count++;
    }
    rank[routes.tail(route)] = count;
    prefixEnd[route] = routes.head(route);
    suffixStart[route] = routes.tail(route);
  }

  /** Makes a route's intact beginning reach at least to a node, and returns where it ended. */
  public int extendPrefix(int route, int node) {
    int known = prefixEnd[route];
    if (rank[node] <= rank[known]) {
      return node;
    }
    prefixEnd[route] = node;
    return known;
  }

  /** Makes a route's intact end reach back at least to a node, and returns where it began. */
  public int extendSuffix(int route, int node) {
    int known = suffixStart[route];
    if (rank[node] >= rank[known]) {
      return node;
    }
    suffixStart[route] = node;
    return known;
  }

  /** The node after which the route was last edited, where the next edit is likely to be. */
  public int lastEdit(int route) {
    return lastEdit[route];
  }

  void inserted(int route, int before, int node, int after) {
    edited(route, before, after);
    rank[node] = (rank[before] + rank[after]) / 2;
    if (rank[node] <= rank[before] || rank[node] >= rank[after]) {
      prefixEnd[route] = NOTHING;
    }
  }

  /** Notes a change strictly between two nodes. */
  void edited(int route, int before, int after) {
    lastEdit[route] = before;
    if (!isStale(route)) {
      int intact = hasReleaseTimes ? beforeTrip(before) : before;
      if (rank[intact] < rank[prefixEnd[route]]) {
        prefixEnd[route] = intact;
      }
      if (rank[after] > rank[suffixStart[route]]) {
        suffixStart[route] = after;
      }
    }
  }

  /** A stop's release time holds back the whole of its trip. */
  private int beforeTrip(int node) {
    int start = routes.tripStart(node);
    return routes.isReload(start) ? routes.previous(start) : start;
  }

  void rearranged(int route) {
    lastEdit[route] = routes.head(route);
    prefixEnd[route] = NOTHING;
  }
}

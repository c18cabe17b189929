package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.Arrays;

/** The nodes of the proposal in hand, for the few estimates that have to go over them again. */
final class ProposedRoute {
  private final LinkedRoutes routes;
  private int[] appended = new int[16];
  private int count;
  private int last;

  ProposedRoute(LinkedRoutes routes) {
    this.routes = routes;
  }

  void begin(int lastOfPrefix) {
    last = lastOfPrefix;
    count = 0;
  }

  void append(int activity) {
    if (count == appended.length) {
      appended = Arrays.copyOf(appended, 2 * count);
    }
    appended[count++] = activity;
  }

  int lastOfPrefix() {
    return last;
  }

  boolean isPrefixAlone() {
    return count == 0;
  }

  /**
   * Writes the proposal's nodes from one of its prefix on, then an activity unless it is {@link
   * Constraint#NONE}, and returns how many there are.
   */
  int write(int from, int activity, int[] nodes) {
    int size = 0;
    for (int node = from; node != last; node = routes.next(node)) {
      nodes[size++] = node;
    }
    nodes[size++] = last;
    System.arraycopy(appended, 0, nodes, size, count);
    size += count;
    nodes[size] = activity;
    return activity == Constraint.NONE ? size : size + 1;
  }

  /** The whole route, as {@link Constraint#finish} completes it. {@code nodes} is for scratch. */
  Route toRoute(int activity, int first, int[] nodes) {
    int route = routes.routeOf(last);
    int size = write(routes.head(route), activity, nodes);
    for (int node = first; routes.isActivity(node); node = routes.next(node)) {
      nodes[size++] = node;
    }
    int[] sites = new int[size - 1];
    Arrays.setAll(sites, i -> routes.site(nodes[i + 1]));
    return new Route(routes.type(route), sites);
  }
}

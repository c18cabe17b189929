package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Travel;
import io.routestream.solver.search.routes.LinkedRoutes;

/** No impassable arc is driven. The rule bends, since some stops can only be served together. */
final class PassableConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final Travel travel;
  private final int[] blockedArcs;

  PassableConstraint(LinkedRoutes routes) {
    this.routes = routes;
    travel = routes.data().problem().travel();
    blockedArcs = new int[routes.routeSlots()];
  }

  @Override
  public double measure(int route) {
    int count = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      count += blocked(node, routes.next(node));
    }
    blockedArcs[route] = count;
    return count;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int before = routes.next(after);
    int change = blocked(after, stop) + blocked(stop, before) - blocked(after, before);
    return Constraint.price(blockedArcs[routes.routeOf(after)] + change, weight);
  }

  private int blocked(int from, int to) {
    return Double.isFinite(travel.legDistance(routes.site(from), routes.site(to))) ? 0 : 1;
  }
}

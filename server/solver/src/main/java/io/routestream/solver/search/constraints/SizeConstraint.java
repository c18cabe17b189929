package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;

/** A route keeps to its vehicle's most stops and longest distance. */
final class SizeConstraint implements Constraint {
  /** A detour is a little inexact, and must not hide a route that just meets its limit. */
  private static final double ROUNDED_DOWN = 1 - 1e-6;

  private final LinkedRoutes routes;
  private final double[] exactLength;

  SizeConstraint(LinkedRoutes routes) {
    this.routes = routes;
    exactLength = new double[routes.routeSlots()];
  }

  static boolean binds(VehicleType type) {
    return type.limits().stops() < Integer.MAX_VALUE || Double.isFinite(type.limits().distance());
  }

  @Override
  public double measure(int route) {
    Travel travel = routes.data().problem().travel();
    double length = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      double leg = travel.legDistance(routes.site(node), routes.site(routes.next(node)));
      length += Double.isFinite(leg) ? leg : 0;
    }
    exactLength[route] = length;
    return violation(route, routes.size(route), length);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int route = routes.routeOf(after);
    return Constraint.price(
        violation(route, routes.size(route) + 1, exactLength[route] + detour * ROUNDED_DOWN),
        weight);
  }

  private double violation(int route, int size, double length) {
    VehicleType.RouteLimits limits = routes.data().type(routes.type(route)).limits();
    double tooFar = Constraint.beyondRounding(length - limits.distance(), length);
    return Math.max(0, size - limits.stops()) + tooFar / routes.data().spacing();
  }
}

package io.routestream.solver.search.rules;

import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.tours.Tours;

/** A route keeps to its vehicle's most stops and longest distance. */
final class SizeRule implements Rule {
  /** A detour is a little inexact, and must not hide a route that just meets its limit. */
  private static final double ROUNDED_DOWN = 1 - 1e-6;

  private final Tours tours;
  private final double[] exactLength;

  SizeRule(Tours tours) {
    this.tours = tours;
    exactLength = new double[tours.routeSlots()];
  }

  static boolean binds(VehicleType type) {
    return type.limits().stops() < Integer.MAX_VALUE || Double.isFinite(type.limits().distance());
  }

  @Override
  public double measure(int route) {
    Travel travel = tours.terrain().problem().travel();
    double length = 0;
    for (int node = tours.head(route); node != tours.tail(route); node = tours.next(node)) {
      double leg = travel.legDistance(tours.site(node), tours.site(tours.next(node)));
      length += Double.isFinite(leg) ? leg : 0;
    }
    exactLength[route] = length;
    return breach(route, tours.size(route), length);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int route = tours.routeOf(after);
    return Rule.price(
        breach(route, tours.size(route) + 1, exactLength[route] + detour * ROUNDED_DOWN), weight);
  }

  private double breach(int route, int size, double length) {
    VehicleType.RouteLimits limits = tours.terrain().type(tours.type(route)).limits();
    double tooFar = Rule.beyondRounding(length - limits.distance(), length);
    return Math.max(0, size - limits.stops()) + tooFar / tours.terrain().spacing();
  }
}

package io.routestream.solver.search.rules;

import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.tours.Tours;

/** A route keeps to its vehicle's most stops and longest distance. */
final class SizeRule implements Rule {
  private final Tours tours;

  SizeRule(Tours tours) {
    this.tours = tours;
  }

  static boolean binds(VehicleType type) {
    return type.limits().stops() < Integer.MAX_VALUE || Double.isFinite(type.limits().distance());
  }

  @Override
  public double measure(int route) {
    // The running length may carry the rounding errors of arcs that came and went.
    double length = 0;
    for (int node = tours.head(route); node != tours.tail(route); node = tours.next(node)) {
      length += tours.arc(node);
    }
    return breach(route, tours.size(route), length);
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int route = tours.routeOf(after);
    return Rule.price(breach(route, tours.size(route) + 1, tours.length(route) + detour), weight);
  }

  private double breach(int route, int size, double length) {
    VehicleType.RouteLimits limits = tours.terrain().type(tours.type(route)).limits();
    double tooFar = Rule.beyondRounding(length - limits.distance(), length);
    return Math.max(0, size - limits.stops()) + tooFar / tours.terrain().spacing();
  }
}

package io.routestream.solver.evaluation;

import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;

/** The way from a vehicle's start to a stop, and on to its end. */
record TravelBounds(double distance, double timeThere, double timeBack) {
  static TravelBounds direct(Travel travel, VehicleType type, int stop) {
    return new TravelBounds(
        travel.legDistance(type.start(), stop) + travel.legDistance(stop, type.end()),
        travel.legDuration(type.start(), stop),
        travel.legDuration(stop, type.end()));
  }
}

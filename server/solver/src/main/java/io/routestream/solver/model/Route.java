package io.routestream.solver.model;

import java.util.Arrays;

/** The stops that one vehicle visits, in order. */
public final class Route {
  private final int vehicleType;
  private final int[] stops;

  /** Takes over {@code stops}, which the caller must not write to again. */
  public Route(int vehicleType, int[] stops) {
    this.vehicleType = vehicleType;
    this.stops = stops;
  }

  /** The position of the vehicle's type in the problem. */
  public int vehicleType() {
    return vehicleType;
  }

  public int size() {
    return stops.length;
  }

  public int stop(int position) {
    return stops[position];
  }

  /** A copy of the stops. */
  public int[] stops() {
    return stops.clone();
  }

  /** The same route where each stop s is called {@code names[s]}. */
  public Route renamed(int[] names) {
    int[] renamed = new int[stops.length];
    Arrays.setAll(renamed, i -> names[stops[i]]);
    return new Route(vehicleType, renamed);
  }

  /** From the vehicle's start to its end; zero without stops. */
  public double distance(Problem problem) {
    if (stops.length == 0) {
      return 0;
    }
    VehicleType type = problem.vehicleTypes().get(vehicleType);
    Travel travel = problem.travel();
    double distance = travel.legDistance(type.start(), stops[0]);
    for (int i = 1; i < stops.length; i++) {
      distance += travel.distance(stops[i - 1], stops[i]);
    }
    return distance + travel.legDistance(stops[stops.length - 1], type.end());
  }

  /** What the route costs; zero without stops. */
  public double cost(Problem problem) {
    if (stops.length == 0) {
      return 0;
    }
    VehicleType.Costs costs = problem.vehicleTypes().get(vehicleType).costs();
    double duration = costs.perTime() == 0 ? 0 : Timetable.of(problem, this).duration();
    return costs.of(distance(problem), duration);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Route route
        && vehicleType == route.vehicleType
        && Arrays.equals(stops, route.stops);
  }

  @Override
  public int hashCode() {
    return 31 * vehicleType + Arrays.hashCode(stops);
  }

  @Override
  public String toString() {
    return "type " + vehicleType + " " + Arrays.toString(stops);
  }
}

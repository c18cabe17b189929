package io.routestream.solver.model;

import java.util.Arrays;

/**
 * The activities of one vehicle, in order: the nodes of stops and of reload places. Its breaks are
 * placed by its {@link Timetable}. Reloads divide a route into trips.
 */
public final class Route {
  private final int vehicleType;
  private final int[] activities;

  /** Takes over {@code activities}, which the caller must not write to again. */
  public Route(int vehicleType, int[] activities) {
    this.vehicleType = vehicleType;
    this.activities = activities;
  }

  /** The position of the vehicle's type in the problem. */
  public int vehicleType() {
    return vehicleType;
  }

  /** The number of activities. */
  public int size() {
    return activities.length;
  }

  public int activity(int position) {
    return activities[position];
  }

  /** A copy of the activities. */
  public int[] activities() {
    return activities.clone();
  }

  /** The number of activities that are not reloads. */
  public int stopCount(Problem problem) {
    int count = 0;
    for (int activity : activities) {
      count += problem.isStop(activity) ? 1 : 0;
    }
    return count;
  }

  /** The number of stops that the vehicle serves in its whole day, which an anchor tells of. */
  public int stopsServed(Problem problem) {
    Anchor anchor = problem.anchor(problem.vehicleTypes().get(vehicleType));
    return anchor == null ? stopCount(problem) : stopCount(problem) - 1 + anchor.done().stops();
  }

  /** The first activity that is not a reload, by which a locked route is known in any plan. */
  public int firstStop(Problem problem) {
    int position = 0;
    while (!problem.isStop(activities[position])) {
      position++;
    }
    return activities[position];
  }

  /** The same route where each node n is called {@code names[n]}, or left out if that is -1. */
  public Route renamed(int[] names) {
    int[] renamed = new int[activities.length];
    int size = 0;
    for (int activity : activities) {
      if (names[activity] >= 0) {
        renamed[size++] = names[activity];
      }
    }
    return new Route(vehicleType, size == renamed.length ? renamed : Arrays.copyOf(renamed, size));
  }

  /** From the vehicle's start to its end; zero without activities. */
  public double distance(Problem problem) {
    if (activities.length == 0) {
      return 0;
    }
    VehicleType type = problem.vehicleTypes().get(vehicleType);
    Travel travel = problem.travel(type);
    double distance = travel.legDistance(type.start(), activities[0]);
    for (int i = 1; i < activities.length; i++) {
      distance += travel.distance(activities[i - 1], activities[i]);
    }
    return distance + travel.legDistance(activities[activities.length - 1], type.end());
  }

  /** What the route costs; zero without activities. An impassable arc may make it NaN. */
  public double cost(Problem problem) {
    if (activities.length == 0) {
      return 0;
    }
    VehicleType type = problem.vehicleTypes().get(vehicleType);
    VehicleType.Costs costs = type.costs();
    double cost = costs.fixed() + costs.perDistance() * distance(problem);
    if (costs.dependOnTime() || problem.hasSoftEnds()) {
      cost += Timetable.of(problem, this).cost();
    }
    return problem.travel(type).hasArcCosts() ? cost + arcCosts(problem.travel(type), type) : cost;
  }

  /** What it costs that some of the stops were planned for other vehicles. */
  public double reassignmentCost(Problem problem) {
    double cost = 0;
    for (int activity : activities) {
      cost +=
          problem.isStop(activity)
              ? problem.stops().get(activity).commitment().costOn(vehicleType)
              : 0;
    }
    return cost;
  }

  private double arcCosts(Travel travel, VehicleType type) {
    double cost = 0;
    int at = type.start();
    for (int activity : activities) {
      cost += travel.legCost(at, activity);
      at = activity;
    }
    return cost + travel.legCost(at, type.end());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Route route
        && vehicleType == route.vehicleType
        && Arrays.equals(activities, route.activities);
  }

  @Override
  public int hashCode() {
    return 31 * vehicleType + Arrays.hashCode(activities);
  }

  @Override
  public String toString() {
    return "type " + vehicleType + " " + Arrays.toString(activities);
  }
}

package io.routestream.solver.model;

import java.util.Set;

/**
 * Vehicles that are alike.
 *
 * @param count how many there are, or {@link #UNLIMITED}
 * @param capacity one entry for each of the problem's dimensions, and at least one
 * @param start the node where a route begins, or {@link Travel#OPEN}
 * @param end the node where a route ends, or {@link Travel#OPEN}
 */
public record VehicleType(
    int count,
    Amounts capacity,
    int start,
    int end,
    TimeWindow shift,
    Set<String> skills,
    Costs costs,
    RouteLimits limits) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** As many vehicles as needed, based at one depot, that pay for distance alone. */
  public static VehicleType unlimited(long capacity, int depot) {
    return new VehicleType(
        UNLIMITED,
        Amounts.of(capacity),
        depot,
        depot,
        TimeWindow.ALWAYS,
        Set.of(),
        Costs.DISTANCE,
        RouteLimits.NONE);
  }

  /** What a route costs. */
  public record Costs(double fixed, double perDistance, double perTime) {
    public static final Costs DISTANCE = new Costs(0, 1, 0);

    public double of(double distance, double duration) {
      return fixed + perDistance * distance + perTime * duration;
    }
  }

  /** The most that one route may hold. */
  public record RouteLimits(int stops, double distance, double duration) {
    public static final RouteLimits NONE =
        new RouteLimits(Integer.MAX_VALUE, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }
}

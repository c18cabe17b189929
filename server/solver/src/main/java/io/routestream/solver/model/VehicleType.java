package io.routestream.solver.model;

import java.util.List;
import java.util.Set;

/**
 * Vehicles that are alike.
 *
 * @param count how many there are, or {@link #UNLIMITED}
 * @param capacity one entry for each of the problem's dimensions, and at least one
 * @param start the node where a route begins, or {@link Travel#OPEN}. It is a stop only if that is
 *     the vehicle's {@link Anchor}
 * @param end the node where a route ends, or {@link Travel#OPEN}
 * @param profile the position of its travel among the problem's profiles
 * @param speedFactor the profile's driving times are divided by this
 * @param category chooses among a stop's {@link StopTimes}
 * @param breaks each route takes them all, in this order
 * @param reloadPlaces the positions, among the problem's, of those that it may use
 */
public record VehicleType(
    int count,
    Amounts capacity,
    int start,
    int end,
    TimeWindow shift,
    Set<String> skills,
    Costs costs,
    RouteLimits limits,
    int profile,
    double speedFactor,
    String category,
    List<Break> breaks,
    List<Integer> reloadPlaces) {
  public static final int UNLIMITED = Integer.MAX_VALUE;

  /** A type that travels by the first profile, and has no category, break or reload. */
  public VehicleType(
      int count,
      Amounts capacity,
      int start,
      int end,
      TimeWindow shift,
      Set<String> skills,
      Costs costs,
      RouteLimits limits) {
    this(count, capacity, start, end, shift, skills, costs, limits, 0, 1, "", List.of(), List.of());
  }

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

  public boolean mayReload() {
    return !reloadPlaces.isEmpty() && limits.reloads() > 0;
  }

  VehicleType between(int newStart, int newEnd) {
    return new VehicleType(
        count,
        capacity,
        newStart,
        newEnd,
        shift,
        skills,
        costs,
        limits,
        profile,
        speedFactor,
        category,
        breaks,
        reloadPlaces);
  }

  /**
   * What a route costs.
   *
   * @param perTime for all of its duration
   * @param perServiceTime for setup and service at stops
   */
  public record Costs(
      double fixed,
      double perDistance,
      double perTime,
      double perDrivingTime,
      double perServiceTime,
      SoftEnd overtime) {
    public static final Costs DISTANCE = new Costs(0, 1, 0);

    public Costs(double fixed, double perDistance, double perTime) {
      this(fixed, perDistance, perTime, 0, 0, SoftEnd.NONE);
    }

    boolean dependOnTime() {
      return perTime > 0 || perDrivingTime > 0 || perServiceTime > 0 || overtime.costs();
    }
  }

  /** The most that one route may hold. */
  public record RouteLimits(
      int stops, double distance, double duration, double drivingTime, int reloads) {
    public static final RouteLimits NONE =
        new RouteLimits(Integer.MAX_VALUE, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    public RouteLimits(int stops, double distance, double duration) {
      this(stops, distance, duration, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
    }
  }
}

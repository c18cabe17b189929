package io.routestream.solver.model;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A way in which a problem goes beyond the paper's: one depot, one capacity, any number of routes.
 */
public enum Feature {
  ASYMMETRY("asymmetric distances"),
  IMPASSABLE_ARCS("impassable arcs"),
  LOAD_DIMENSIONS("several load dimensions"),
  PICKUPS("pickups"),
  TIME_WINDOWS("time windows"),
  SKILLS("skills"),
  OPTIONAL_STOPS("optional stops"),
  MIXED_FLEET("several vehicle types"),
  LIMITED_FLEET("a limited number of vehicles"),
  OPEN_ROUTES("routes that do not return to their start"),
  SHIFTS("shifts"),
  VEHICLE_COSTS("vehicle costs"),
  ROUTE_LIMITS("limits on a route's stops, distance or duration"),
  WARM_START("a warm start"),
  LOCKED_STOPS("locked route beginnings"),
  SHIPMENTS("shipments"),
  BREAKS("breaks"),
  RELOADS("reloads"),
  RELEASE_TIMES("release times"),
  PROFILES("profiles"),
  ARC_COSTS("a matrix of costs"),
  PRIORITIES("priorities"),
  SOFT_ENDS("soft ends"),
  FEWEST_VEHICLES("the objective of fewest vehicles"),
  BALANCE("balanced routes"),
  VEHICLES_OUT("vehicles that have left"),
  REASSIGNMENT("a cost for reassigning stops");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** The feature in a user's words. */
  public String description() {
    return description;
  }

  /** The features in use. Empty for a plain capacitated problem. */
  public static Set<Feature> of(Problem problem, Start start) {
    Set<Feature> used = EnumSet.allOf(Feature.class);
    used.removeIf(feature -> !feature.usedBy(problem, start));
    return used;
  }

  private boolean usedBy(Problem problem, Start start) {
    return switch (this) {
      case ASYMMETRY -> anyType(problem, type -> !problem.travel(type).symmetric());
      case IMPASSABLE_ARCS -> anyType(problem, type -> !problem.travel(type).passable());
      case LOAD_DIMENSIONS -> problem.dimensions() > 1;
      case PICKUPS -> anyStop(problem, stop -> !stop.pickup().isZero());
      case TIME_WINDOWS ->
          anyStop(problem, stop -> !stop.windows().equals(Stop.ANY_TIME) && !stop.isAnchor());
      case SKILLS -> anyStop(problem, stop -> !stop.skills().isEmpty());
      case OPTIONAL_STOPS -> anyStop(problem, stop -> !stop.required());
      case MIXED_FLEET -> problem.vehicleTypes().size() > 1;
      case LIMITED_FLEET -> anyType(problem, type -> mayRunOut(problem, type));
      case OPEN_ROUTES ->
          anyType(problem, type -> type.start() != type.end() || type.start() == Travel.OPEN);
      case SHIFTS -> anyType(problem, type -> Double.isFinite(type.shift().end()));
      case VEHICLE_COSTS ->
          anyType(problem, type -> !type.costs().equals(VehicleType.Costs.DISTANCE));
      case ROUTE_LIMITS ->
          anyType(problem, type -> !type.limits().equals(VehicleType.RouteLimits.NONE));
      case WARM_START -> !start.routes().isEmpty();
      case LOCKED_STOPS -> !start.locked().isEmpty();
      case SHIPMENTS -> !problem.shipments().isEmpty();
      case BREAKS -> anyType(problem, type -> !type.breaks().isEmpty());
      case RELOADS -> anyType(problem, VehicleType::mayReload);
      case RELEASE_TIMES -> anyStop(problem, stop -> stop.releaseTime() > 0);
      case PROFILES -> anyType(problem, type -> type.profile() != 0);
      case ARC_COSTS -> anyType(problem, type -> problem.travel(type).hasArcCosts());
      case PRIORITIES -> anyStop(problem, stop -> stop.priority() > 0);
      case SOFT_ENDS -> problem.hasSoftEnds();
      case FEWEST_VEHICLES -> problem.objective().fewestVehicles();
      case BALANCE -> problem.objective().balance() != Objective.Balance.NONE;
      case VEHICLES_OUT -> problem.hasAnchors();
      case REASSIGNMENT -> problem.hasReassignmentCosts();
    };
  }

  /**
   * One vehicle that holds everything is the travelling salesman's case, which the paper covers.
   */
  private static boolean mayRunOut(Problem problem, VehicleType type) {
    if (type.count() >= problem.stopCount()) {
      return false;
    }
    long demand = problem.stops().stream().mapToLong(stop -> stop.demand().get(0)).sum();
    return demand > type.capacity().get(0);
  }

  private static boolean anyStop(Problem problem, Predicate<Stop> test) {
    return problem.stops().stream().anyMatch(test);
  }

  private static boolean anyType(Problem problem, Predicate<VehicleType> test) {
    return problem.vehicleTypes().stream().anyMatch(test);
  }
}

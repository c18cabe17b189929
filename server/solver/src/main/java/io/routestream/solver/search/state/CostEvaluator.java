package io.routestream.solver.search.state;

import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.PenaltyManager;
import io.routestream.solver.search.constraints.RouteCost;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/**
 * The penalised cost of each route as it stands. The vehicle, the legs and the demand in the
 * tightest dimension are costed here directly, which is all that a plain problem needs.
 */
public final class CostEvaluator {
  private final LinkedRoutes routes;
  private final ConstraintEvaluator constraints;
  private final PenaltyManager penalties;
  private final boolean hasConstraints;
  private final double typicalDemand;
  private final double leastOverload;
  private final double[] fixedCost;
  private final double[] perLength;
  private final double[] overloadRate;
  private final RouteCost[] costs;

  private double vehicleCost;

  CostEvaluator(LinkedRoutes routes, CostScale scale) {
    this.routes = routes;
    SearchData data = routes.data();
    constraints = new ConstraintEvaluator(routes, scale);
    penalties = constraints.penalties();
    hasConstraints = !constraints.isEmpty();
    typicalDemand = data.typicalDemand();
    leastOverload = PenaltyManager.leastViolation(typicalDemand);
    fixedCost = new double[data.typeCount()];
    perLength = new double[data.typeCount()];
    Arrays.setAll(fixedCost, type -> data.type(type).costs().fixed());
    Arrays.setAll(perLength, data.legs()::perLength);
    overloadRate = new double[routes.routeSlots()];
    costs = new RouteCost[routes.routeSlots()];
    Arrays.setAll(costs, route -> new RouteCost());
  }

  public boolean hasConstraints() {
    return hasConstraints;
  }

  /** Whether a change to a route is worth putting to the constraints before it is made. */
  public boolean mayBind(int route) {
    return hasConstraints && constraints.mayBind(route);
  }

  public ConstraintEvaluator constraints() {
    return constraints;
  }

  /** What a route of a type is charged for its vehicle and its length. */
  public double drivingCost(int type, double length) {
    return fixedCost[type] + vehicleCost + perLength[type] * length;
  }

  /** The penalty for the overload that a route would have with more to carry, or less. */
  public double overload(int route, long added) {
    long excess = added - routes.room(route);
    return excess > 0 ? overloadRate[route] * ((double) excess + leastOverload) : 0;
  }

  /** How much more a route's overload would cost with more to carry. */
  public double extraOverload(int route, long demand) {
    long room = routes.room(route);
    if (demand <= room) {
      return 0;
    }
    return overloadRate[route] * (room < 0 ? (double) demand : (demand - room) + leastOverload);
  }

  /** The constraints' share in a route's penalised cost. */
  public double ofConstraints(int route) {
    return costs[route].ofConstraints;
  }

  /** The part of that share which more stops on the route may take away. */
  public double recoverable(int route) {
    return costs[route].recoverable;
  }

  /** Costs a route into which something was inserted, on the estimate that led to that. */
  public void inserted(int route, double ofConstraints) {
    RouteCost cost = costs[route];
    cost.recoverable =
        Math.max(0, cost.recoverable - Math.max(0, cost.ofConstraints - ofConstraints));
    cost.ofConstraints = ofConstraints;
    cost.penalised = plainCost(route) + ofConstraints;
  }

  /** Costs a route that has lost stops or changed its vehicle. An estimate, under constraints. */
  void estimate(int route, boolean onlyLostStops) {
    RouteCost cost = costs[route];
    if (routes.size(route) == 0) {
      cost.clear();
      return;
    }
    // A feasible route nearly always stays so with fewer stops.
    if (hasConstraints && (!onlyLostStops || cost.ofConstraints > 0 || constraints.hasCosts())) {
      constraints.estimate(route, cost);
    }
    cost.penalised = plainCost(route) + cost.ofConstraints;
  }

  /** Costs a route exactly. */
  void measure(int route) {
    RouteCost cost = costs[route];
    cost.clear();
    if (routes.size(route) > 0) {
      int type = routes.type(route);
      cost.cost = fixedCost[type] + perLength[type] * routes.length(route);
      if (hasConstraints) {
        cost.cost += constraints.measure(route, cost);
      }
      cost.penalised = plainCost(route) + cost.ofConstraints;
      cost.violations |= routes.room(route) < 0 ? PenaltyManager.bit(PenaltyManager.CAPACITY) : 0;
    }
  }

  RouteCost of(int route) {
    return costs[route];
  }

  /** Charges this much more for each route from now on. */
  void setVehicleCost(double cost) {
    vehicleCost = cost;
  }

  /** Takes over a change in the route's penalty weights. */
  void reweigh(int route) {
    overloadRate[route] = penalties.weight(PenaltyManager.CAPACITY, route) / typicalDemand;
  }

  private double plainCost(int route) {
    return drivingCost(routes.type(route), routes.length(route)) + overload(route, 0);
  }
}

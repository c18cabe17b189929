package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/**
 * The price of each route as it stands, which is its cost plus its weighted violations, and
 * estimates of what a change would add. Constraint 0 is the capacity for deliveries in the first
 * dimension, and constraint i + 1 is rule i.
 */
public final class CostEvaluator {
  static final int CAPACITY = 0;

  private static final int NO_STOP = -1;

  private final LinkedRoutes routes;
  private final Constraint[] rules;
  private final PenaltyManager weights;
  private final double typicalDemand;
  private final double leastOverload;
  private final double[] fixedCost;
  private final double[] perDistance;

  private final double[] overloadRate;
  private final double[] cost;
  private final double[] price;
  private final double[] rulesPrice;
  private final int[] violations;
  private final boolean[] measured;

  CostEvaluator(LinkedRoutes routes, CostScale scale, Start start) {
    this.routes = routes;
    SearchData data = routes.data();
    rules = Constraints.of(routes, start);
    weights = new PenaltyManager(scale, constraints(), routes.routeSlots());
    typicalDemand = data.typicalDemand();
    leastOverload = Constraint.LEAST_VIOLATION * typicalDemand;
    fixedCost = new double[data.typeCount()];
    perDistance = new double[data.typeCount()];
    Arrays.setAll(fixedCost, type -> data.type(type).costs().fixed());
    Arrays.setAll(perDistance, type -> data.type(type).costs().perDistance());
    overloadRate = new double[routes.routeSlots()];
    cost = new double[routes.routeSlots()];
    price = new double[routes.routeSlots()];
    rulesPrice = new double[routes.routeSlots()];
    violations = new int[routes.routeSlots()];
    measured = new boolean[routes.routeSlots()];
  }

  public boolean hasRules() {
    return rules.length > 0;
  }

  /** What a route of a type costs for its vehicle and its length. */
  public double drivingCost(int type, double length) {
    return fixedCost[type] + perDistance[type] * length;
  }

  /** The price of the overload that a route would have with more to carry, or less. */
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

  /** The part of a route's price that comes from the rules. */
  public double rulesPrice(int route) {
    ensureMeasured(route);
    return rulesPrice[route];
  }

  /** What the rules would add for one more stop; or some figure of at least {@code limit}. */
  public double extraByRules(int stop, int after, double detour, double limit) {
    int route = routes.routeOf(after);
    double extra = -rulesPrice(route);
    for (int i = 0; i < rules.length && extra < limit; i++) {
      extra += rules[i].priceWith(stop, after, detour, weights.of(i + 1, route));
    }
    return extra;
  }

  /**
   * At most what the rules would ask for one route up to {@code last}, then another from {@code
   * first}.
   */
  public double rulesPriceOfJoin(int last, int first) {
    ensureMeasured(routes.routeOf(last));
    ensureMeasured(routes.routeOf(first));
    double total = 0;
    for (int i = 0; i < rules.length; i++) {
      total += rules[i].priceOfJoin(last, first, weights.of(i + 1, routes.routeOf(last)));
    }
    return total;
  }

  /** CostEvaluator a route that has changed. An empty one costs nothing and breaks nothing. */
  public void measure(int route) {
    measure(route, NO_STOP);
  }

  /** CostEvaluator the route into which a stop has just been inserted. */
  public void measureInserted(int stop) {
    int route = routes.routeOf(stop);
    measure(route, measured[route] && routes.size(route) > 1 ? stop : NO_STOP);
  }

  private void measure(int route, int inserted) {
    double overload = overload(route, 0);
    double byRules = 0;
    double realCost = drivingCost(routes.type(route), routes.length(route));
    double driving = realCost;
    int infeasible = overload > 0 ? 1 << CAPACITY : 0;
    for (int i = 0; i < rules.length; i++) {
      double violation =
          inserted == NO_STOP ? rules[i].measure(route) : rules[i].measureInserted(route, inserted);
      double ruleCost = rules[i].cost(route);
      realCost += ruleCost;
      byRules += ruleCost + Constraint.price(violation, weights.of(i + 1, route));
      infeasible |= violation > 0 ? 2 << i : 0;
    }
    boolean driven = routes.size(route) > 0;
    cost[route] = driven ? realCost : 0;
    price[route] = driven ? driving + overload + byRules : 0;
    rulesPrice[route] = driven ? byRules : 0;
    violations[route] = driven ? infeasible : 0;
    measured[route] = true;
  }

  /** Notes that a route has changed, and is to be measured if anyone asks about it. */
  void forget(int route) {
    measured[route] = false;
  }

  int constraints() {
    return 1 + rules.length;
  }

  PenaltyManager weights() {
    return weights;
  }

  /** Brings a route's weights up to date, and ends any pressure on it. */
  void weigh(int route) {
    weights.relieve(route);
    press(route, 1);
  }

  void press(int route, double factor) {
    weights.press(route, factor);
    overloadRate[route] = weights.of(CAPACITY, route) / typicalDemand;
    forget(route);
  }

  double cost(int route) {
    return cost[route];
  }

  double price(int route) {
    return price[route];
  }

  /** One bit for each constraint that the route breaks. */
  int violations(int route) {
    return violations[route];
  }

  private void ensureMeasured(int route) {
    if (!measured[route]) {
      measure(route);
    }
  }
}

package io.routestream.solver.search.rules;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;

/**
 * The price of each route as it stands, which is its cost plus its weighted breaches, and estimates
 * of what a change would add. Constraint 0 is the capacity for deliveries in the first dimension,
 * and constraint i + 1 is rule i.
 */
public final class Prices {
  static final int CAPACITY = 0;

  private static final int NO_STOP = -1;

  private final Tours tours;
  private final Rule[] rules;
  private final Weights weights;
  private final double typicalDemand;
  private final double leastOverload;
  private final double[] fixedCost;
  private final double[] perDistance;

  private final double[] overloadRate;
  private final double[] cost;
  private final double[] price;
  private final double[] rulesPrice;
  private final int[] breaches;
  private final boolean[] measured;

  Prices(Tours tours, Tariff tariff, Start start) {
    this.tours = tours;
    Terrain terrain = tours.terrain();
    rules = Rules.of(tours, start);
    weights = new Weights(tariff, constraints(), tours.routeSlots());
    typicalDemand = terrain.typicalDemand();
    leastOverload = Rule.LEAST_BREACH * typicalDemand;
    fixedCost = new double[terrain.typeCount()];
    perDistance = new double[terrain.typeCount()];
    Arrays.setAll(fixedCost, type -> terrain.type(type).costs().fixed());
    Arrays.setAll(perDistance, type -> terrain.type(type).costs().perDistance());
    overloadRate = new double[tours.routeSlots()];
    cost = new double[tours.routeSlots()];
    price = new double[tours.routeSlots()];
    rulesPrice = new double[tours.routeSlots()];
    breaches = new int[tours.routeSlots()];
    measured = new boolean[tours.routeSlots()];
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
    long excess = added - tours.room(route);
    return excess > 0 ? overloadRate[route] * ((double) excess + leastOverload) : 0;
  }

  /** How much more a route's overload would cost with more to carry. */
  public double extraOverload(int route, long demand) {
    long room = tours.room(route);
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
    int route = tours.routeOf(after);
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
    ensureMeasured(tours.routeOf(last));
    ensureMeasured(tours.routeOf(first));
    double total = 0;
    for (int i = 0; i < rules.length; i++) {
      total += rules[i].priceOfJoin(last, first, weights.of(i + 1, tours.routeOf(last)));
    }
    return total;
  }

  /** Prices a route that has changed. An empty one costs nothing and breaks nothing. */
  public void measure(int route) {
    measure(route, NO_STOP);
  }

  /** Prices the route into which a stop has just been inserted. */
  public void measureInserted(int stop) {
    int route = tours.routeOf(stop);
    measure(route, measured[route] && tours.size(route) > 1 ? stop : NO_STOP);
  }

  private void measure(int route, int inserted) {
    double overload = overload(route, 0);
    double byRules = 0;
    double realCost = drivingCost(tours.type(route), tours.length(route));
    double driving = realCost;
    int broken = overload > 0 ? 1 << CAPACITY : 0;
    for (int i = 0; i < rules.length; i++) {
      double breach =
          inserted == NO_STOP ? rules[i].measure(route) : rules[i].measureInserted(route, inserted);
      double ruleCost = rules[i].cost(route);
      realCost += ruleCost;
      byRules += ruleCost + Rule.price(breach, weights.of(i + 1, route));
      broken |= breach > 0 ? 2 << i : 0;
    }
    boolean driven = tours.size(route) > 0;
    cost[route] = driven ? realCost : 0;
    price[route] = driven ? driving + overload + byRules : 0;
    rulesPrice[route] = driven ? byRules : 0;
    breaches[route] = driven ? broken : 0;
    measured[route] = true;
  }

  /** Notes that a route has changed, and is to be measured if anyone asks about it. */
  void forget(int route) {
    measured[route] = false;
  }

  int constraints() {
    return 1 + rules.length;
  }

  Weights weights() {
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
  int breaches(int route) {
    return breaches[route];
  }

  private void ensureMeasured(int route) {
    if (!measured[route]) {
      measure(route);
    }
  }
}

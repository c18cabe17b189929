package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.function.ToDoubleFunction;

/** A constraint or a cost that depends only on the sum of some amount over a route's legs. */
final class LegSum implements Constraint {
  /** What is added up. */
  interface Amount {
    /** The amount of the leg between two nodes, with the activity that it leads to. */
    double of(int type, int from, int to);
  }

  private final LinkedRoutes routes;
  private final Amount amount;
  private final double[] limits;
  private final double typicalAmount;
  private final boolean isCost;
  private final double[] prefix;
  private final double[] suffix;

  // The proposal.
  private int type;
  private int last;
  private double soFar;
  private double total;

  private LegSum(
      LinkedRoutes routes,
      Amount amount,
      ToDoubleFunction<VehicleType> limit,
      double typicalAmount,
      boolean isCost) {
    this.routes = routes;
    this.amount = amount;
    this.typicalAmount = typicalAmount;
    this.isCost = isCost;
    limits = routes.data().problem().vehicleTypes().stream().mapToDouble(limit).toArray();
    prefix = new double[routes.nodeCount()];
    suffix = new double[routes.nodeCount()];
  }

  /** A limit that the search may relax. */
  static LegSum limited(
      LinkedRoutes routes, Amount amount, ToDoubleFunction<VehicleType> limit, double typical) {
    return new LegSum(routes, amount, limit, typical, false);
  }

  /** Forbids any leg with an amount. */
  static LegSum forbidding(LinkedRoutes routes, Amount amount) {
    return new LegSum(routes, amount, type -> 0, 0, false);
  }

  static LegSum costing(LinkedRoutes routes, Amount amount) {
    return new LegSum(routes, amount, type -> Double.POSITIVE_INFINITY, 1, true);
  }

  @Override
  public void restart(int route) {}

  @Override
  public void extendPrefix(int route, int known, int wanted) {
    int own = routes.type(route);
    double sum = prefix[known];
    for (int node = known; node != wanted; ) {
      int next = routes.next(node);
      sum += amount.of(own, node, next);
      prefix[next] = sum;
      node = next;
    }
  }

  @Override
  public void extendSuffix(int route, int known, int wanted) {
    int own = routes.type(route);
    double sum = suffix[known];
    for (int node = known; node != wanted; ) {
      int previous = routes.previous(node);
      sum += amount.of(own, previous, node);
      suffix[previous] = sum;
      node = previous;
    }
  }

  @Override
  public void begin(int route, int node) {
    type = routes.type(route);
    last = node;
    soFar = prefix[node];
  }

  @Override
  public void append(int activity) {
    soFar += amount.of(type, last, activity);
    last = activity;
  }

  @Override
  public double violationSoFar() {
    return violation(soFar);
  }

  @Override
  public double finish(int activity, int first) {
    double link =
        activity == NONE
            ? amount.of(type, last, first)
            : amount.of(type, last, activity) + amount.of(type, activity, first);
    total = soFar + link + suffix[first];
    return violation(total);
  }

  @Override
  public double measure(int route) {
    begin(route, routes.tail(route));
    total = soFar;
    return violation(total);
  }

  @Override
  public double cost() {
    return isCost ? total : 0;
  }

  @Override
  public boolean hasCost() {
    return isCost;
  }

  @Override
  public double total() {
    return total;
  }

  private double violation(double sum) {
    return Tolerance.exceeds(sum, limits[type]) ? (sum - limits[type]) / typicalAmount : 0;
  }
}

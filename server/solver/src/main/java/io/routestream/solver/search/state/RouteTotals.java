package io.routestream.solver.search.state;

import io.routestream.solver.model.Objective;
import io.routestream.solver.search.constraints.RouteCost;

/** Sums over the routes of a plan, from which its cost and its balance cost follow. */
final class RouteTotals {
  private int count;
  private double cost;
  private double sum;
  private double squares;

  int count() {
    return count;
  }

  double cost() {
    return cost;
  }

  /** The mean of what is to be kept even. */
  double mean() {
    return count == 0 ? 0 : sum / count;
  }

  /** {@code otherCost} is what the routes cost beside what is counted here. */
  double balanceCost(Objective objective, double otherCost) {
    return count < 2 ? 0 : objective.balanceCost(cost + otherCost, count, sum, squares);
  }

  /** Counts a route in, or with a sign of -1 out. */
  void add(RouteCost route, boolean driven, int sign) {
    count += driven ? sign : 0;
    cost += sign * route.cost;
    sum += sign * route.balanced;
    squares += sign * route.balanced * route.balanced;
  }

  void copy(RouteTotals other) {
    count = other.count;
    cost = other.cost;
    sum = other.sum;
    squares = other.squares;
  }
}

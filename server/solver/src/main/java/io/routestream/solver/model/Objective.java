package io.routestream.solver.model;

/**
 * What makes a plan better, beside its cost.
 *
 * @param fewestVehicles whether fewer routes are better at any cost
 */
public record Objective(boolean fewestVehicles, Balance balance, double balanceWeight) {
  public static final Objective COST = new Objective(false, Balance.NONE, 0);

  /** The measure of a route that is to be kept even. */
  public enum Balance {
    NONE,
    DURATION,
    STOPS
  }

  /**
   * What uneven routes cost: the weight, times the routes' cost, times the variance of the measure
   * over the square of its mean. Being a share of the cost, it is the same in any units.
   *
   * @param sum of the measure over the routes
   * @param squares the sum of its squares
   */
  public double balanceCost(double routesCost, int routes, double sum, double squares) {
    double unevenness = routes * squares / (sum * sum) - 1;
    return unevenness > 1e-12 && balanceWeight > 0 ? balanceWeight * routesCost * unevenness : 0;
  }
}

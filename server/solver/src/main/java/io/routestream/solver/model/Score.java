package io.routestream.solver.model;

/**
 * What a plan, or a part of one, is worth. Less is better, and each figure counts only where those
 * before it are equal.
 *
 * @param priority the sum over the unassigned stops
 * @param missing how many required stops are unassigned
 * @param vehicles the number of routes where the objective is the fewest vehicles, or else zero
 */
public record Score(long priority, int missing, int vehicles, double cost) {
  /** Worse than any plan's. */
  public static final Score WORST =
      new Score(Long.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, Double.POSITIVE_INFINITY);

  /** A relative difference in cost below this is the rounding error of summing in another order. */
  private static final double SAME_COST = 1e-11;

  public boolean beats(Score other) {
    return other.isBeatenBy(priority, missing, vehicles, cost);
  }

  /** Compares with a score that need not be allocated. */
  public boolean isBeatenBy(
      long otherPriority, int otherMissing, int otherVehicles, double otherCost) {
    if (otherPriority != priority) {
      return otherPriority < priority;
    }
    if (otherMissing != missing) {
      return otherMissing < missing;
    }
    return otherVehicles != vehicles
        ? otherVehicles < vehicles
        : otherCost < cost * (1 - SAME_COST);
  }

  /** The score of this part together with another. */
  public Score plus(Score other) {
    if (equals(WORST) || other.equals(WORST)) {
      return WORST;
    }
    return new Score(
        priority + other.priority,
        missing + other.missing,
        vehicles + other.vehicles,
        cost + other.cost);
  }
}

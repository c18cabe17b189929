package io.routestream.solver.search.constraints;

/**
 * A constraint on single routes: the seam between the one search and the variants of the problem.
 *
 * <p>A violation is measured in typical stops' worth of the thing that is exceeded, so that one
 * weight suits any units. It is infinite for a rule that is never worth relaxed.
 */
interface Constraint {
  /** Added to every violation, so that even a tiny one can be priced out of a plan. */
  double LEAST_VIOLATION = 0.02;

  /** Walks a route that has changed, and returns by how much it breaks the rule. Exact. */
  double measure(int route);

  /** The same as {@link #measure}, for a measured route that has since gained just this stop. */
  default double measureInserted(int route, int stop) {
    return measure(route);
  }

  /** What the route, as last measured, adds to the plan's real cost. */
  default double cost(int route) {
    return 0;
  }

  /**
   * The cost plus the priced violation that a measured route would have with one more stop. It only
   * guides the search, so it may be an estimate.
   *
   * @param detour how much longer the route gets
   */
  double priceWith(int stop, int after, double detour, double weight);

  /**
   * Likewise for the route that follows one measured route up to {@code last}, then another from
   * {@code first}. It may be too low.
   */
  default double priceOfJoin(int last, int first, double weight) {
    return 0;
  }

  static double price(double violation, double weight) {
    return violation > 0 ? weight * (violation + LEAST_VIOLATION) : 0;
  }

  /** An excess, or zero if it is only the rounding error of a sum of the given size. */
  static double beyondRounding(double excess, double sum) {
    return excess > 1e-8 + 1e-14 * sum ? excess : 0;
  }
}

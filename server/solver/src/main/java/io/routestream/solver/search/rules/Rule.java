package io.routestream.solver.search.rules;

/**
 * A constraint on single routes: the seam between the one search and the variants of the problem.
 *
 * <p>A breach is measured in typical stops' worth of the thing that is exceeded, so that one weight
 * suits any units. It is infinite for a rule that is never worth bending.
 */
interface Rule {
  /** Added to every breach, so that even a tiny one can be priced out of a plan. */
  double LEAST_BREACH = 0.02;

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
   * The cost plus the priced breach that a measured route would have with one more stop. It only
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

  static double price(double breach, double weight) {
    return breach > 0 ? weight * (breach + LEAST_BREACH) : 0;
  }

  /** An excess, or zero if it is only the rounding error of a sum of the given size. */
  static double beyondRounding(double excess, double sum) {
    return excess > 1e-8 + 1e-14 * sum ? excess : 0;
  }
}

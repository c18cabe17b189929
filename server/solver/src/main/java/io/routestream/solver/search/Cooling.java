package io.routestream.solver.search;

/**
 * How one cycle goes from hot to cold.
 *
 * @param relaxed whether constraints may be infeasible on the way, at a price
 * @param shedLargeStops whether large stops are the ones to leave out
 */
record Cooling(double hottest, double coldest, boolean relaxed, boolean shedLargeStops) {
  /** A cycle of {@link #REFERENCE_SWEEPS} starts this hot, in scale units. */
  private static final double REFERENCE_HEAT = 0.4;

  private static final double REFERENCE_SWEEPS = 300;

  /** A longer cycle starts hotter, since it has time to rebuild more than it melts. */
  private static final double HEAT_EXPONENT = 0.2;

  private static final double MOST_HEAT = 0.7;

  /** A cycle on {@link #REFERENCE_STOPS} or more ends this cold. */
  private static final double COLDEST = 0.02;

  private static final double REFERENCE_STOPS = 1000;

  /** A smaller plan may end warmer, since all its routes are at their best together more often. */
  private static final double COLD_EXPONENT = 0.4;

  private static final double WARMEST_END = 0.05;

  /** A shorter cycle could neither steer its weights nor repair its violations. */
  private static final double FEWEST_RELAXED_SWEEPS = 200;

  private static final double FIRST_INFEASIBLE_SHARE = 0.02;
  private static final double LAST_INFEASIBLE_SHARE = 0.003;

  /** From this point of a cycle on, violations are repaired. */
  private static final double REPAIR_FROM = 0.95;

  /**
   * The cooling for a cycle. While required stops are missing, cycles take turns at relaxed, which
   * finds tight packings, and at the two ways of choosing which stops to miss.
   */
  static Cooling of(int stops, double sweeps, int cycle, boolean stopsMissing) {
    double heat = REFERENCE_HEAT * Math.pow(sweeps / REFERENCE_SWEEPS, HEAT_EXPONENT);
    double coldest =
        Math.min(
            WARMEST_END, COLDEST * Math.pow(Math.max(1, REFERENCE_STOPS / stops), COLD_EXPONENT));
    double hottest = Math.max(coldest, Math.min(MOST_HEAT, heat));
    return stopsMissing
        ? new Cooling(hottest, coldest, cycle % 3 == 1, cycle % 3 == 2)
        : new Cooling(hottest, coldest, sweeps >= FEWEST_RELAXED_SWEEPS, false);
  }

  /** The parameters when the given fraction of the cycle is done. */
  AnnealingParameters at(double fraction) {
    double infeasibleShare =
        relaxed && fraction < REPAIR_FROM
            ? slide(FIRST_INFEASIBLE_SHARE, LAST_INFEASIBLE_SHARE, fraction)
            : 0;
    return new AnnealingParameters(slide(hottest, coldest, fraction), infeasibleShare);
  }

  private static double slide(double from, double to, double fraction) {
    return from * Math.pow(to / from, fraction);
  }
}

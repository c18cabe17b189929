package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.SearchData;

/**
 * How one cycle goes from hot to cold, in the units of the problem's cost scale, and to what end.
 */
record Cooling(double hottest, double coldest, Aim aim) {
  /** What a cycle is for. */
  enum Aim {
    /** A better plan, by way of feasible ones. */
    STRICT,
    /** A better plan, by way of plans that violate constraints for a penalty. */
    RELAXED,
    /** More stops served, by leaving out large ones. */
    SHED_LARGE_STOPS,
    /** The same, by way of plans that violate constraints. */
    PACK,
    /** A place for every required stop, at any cost. */
    PLACE_ALL
  }

  /** A cycle of {@link #REFERENCE_SWEEPS} starts this hot. */
  private static final double REFERENCE_HEAT = 0.47;

  private static final double REFERENCE_SWEEPS = 300;

  /** A longer cycle starts hotter, since it has time to rebuild more than it destroys. */
  private static final double HEAT_EXPONENT = 0.2;

  private static final double MOST_HEAT = 0.75;

  /** A cycle on {@link #REFERENCE_STOPS} or more is this cold before its quench. */
  private static final double COLDEST = 0.034;

  private static final double REFERENCE_STOPS = 1000;

  /** A smaller plan may end warmer, since all its routes are at their best together more often. */
  private static final double COLD_EXPONENT = 0.4;

  private static final double WARMEST_END = 0.085;

  /** The shape of a plan is settled while it is warm. This last share of a cycle only tidies it. */
  private static final double QUENCH_SHARE = 0.1;

  /** The quench ends at this share of the coldest temperature. */
  private static final double QUENCH_DEPTH = 0.25;

  /** A shorter cycle could neither adapt its penalties nor repair its violations. */
  private static final double FEWEST_RELAXED_SWEEPS = 60;

  /**
   * Where vehicles differ in size, every other cycle of this length starts so much hotter, which is
   * what it takes to end with another choice of them.
   */
  private static final double FEWEST_REMIX_SWEEPS_PER_STOP = 10;

  private static final double REMIX_HEAT = 4;

  /** Warm enough to keep moving, and cool enough to keep routes short, which leaves room. */
  private static final double EJECTION_HEAT = 0.5;

  /** For {@link EjectionSearch}. */
  static final Cooling EJECTION = new Cooling(EJECTION_HEAT, EJECTION_HEAT, Aim.PLACE_ALL);

  /** A quick descent. */
  static final Cooling DESCENT = new Cooling(0.05, 0.02, Aim.STRICT);

  static Cooling of(SearchData data, double sweeps, int cycle) {
    int stops = data.stopCount();
    double heat = REFERENCE_HEAT * Math.pow(sweeps / REFERENCE_SWEEPS, HEAT_EXPONENT);
    double coldest =
        Math.min(
            WARMEST_END, COLDEST * Math.pow(Math.max(1, REFERENCE_STOPS / stops), COLD_EXPONENT));
    double hottest = Math.max(coldest, Math.min(MOST_HEAT, heat));
    if (data.capacitiesDiffer()
        && sweeps >= FEWEST_REMIX_SWEEPS_PER_STOP * stops
        && cycle % 2 == 1) {
      hottest *= REMIX_HEAT;
    }
    // An overload that saves a whole trip outlasts the cycle, and its late repair undoes the gains.
    boolean relaxed = sweeps >= FEWEST_RELAXED_SWEEPS && !data.has(Feature.RELOADS);
    return new Cooling(hottest, coldest, relaxed ? Aim.RELAXED : Aim.STRICT);
  }

  Cooling with(Aim other) {
    return new Cooling(hottest, coldest, other);
  }

  /** Whether constraints may be violated, for a penalty. */
  boolean relaxes() {
    return aim == Aim.RELAXED || aim == Aim.PACK;
  }

  /** Whether some stops must be left out. */
  boolean isOverbooked() {
    return aim == Aim.SHED_LARGE_STOPS || aim == Aim.PACK;
  }

  double temperatureAt(double fraction) {
    double quenched = (fraction - 1) / QUENCH_SHARE + 1;
    return quenched > 0 && aim != Aim.PLACE_ALL
        ? coldest * Math.pow(QUENCH_DEPTH, quenched)
        : hottest * Math.pow(coldest / hottest, fraction / (1 - QUENCH_SHARE));
  }
}

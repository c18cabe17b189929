package io.routestream.solver.evaluation;

/**
 * A rule that a route breaks, with the figure that passes the limit. Both are zero for a rule that
 * has no figures.
 *
 * @param stop the stop at fault, or {@link #NO_STOP}
 * @param dimension the load dimension, for {@link Rule#CAPACITY}
 */
public record RouteViolation(Rule rule, int stop, int dimension, double value, double limit) {
  public static final int NO_STOP = -1;

  /** The rules that a route can break by itself. */
  public enum Rule {
    CAPACITY,
    SKILLS,
    /** The arc to the stop or, without one, to the vehicle's end. */
    PASSABLE,
    TIME_WINDOW,
    SHIFT,
    MAX_STOPS,
    MAX_DISTANCE,
    MAX_DURATION
  }
}

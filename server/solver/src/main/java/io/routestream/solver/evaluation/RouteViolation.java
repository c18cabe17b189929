package io.routestream.solver.evaluation;

/**
 * A rule that a route breaks, with the figure that passes the limit. Both are zero for a rule that
 * has no figures.
 *
 * @param subject the activity at fault, or the break's position for a rule about breaks, or {@link
 *     #WHOLE_ROUTE}
 * @param dimension the load dimension, for a rule about loads
 */
public record RouteViolation(Rule rule, int subject, int dimension, double value, double limit) {
  public static final int WHOLE_ROUTE = -1;

  /** The rules that a route can break by itself. */
  public enum Rule {
    /** The load after the activity or, without one, at the start. */
    CAPACITY,
    SKILLS,
    /** The arc to the activity or, without one, to the vehicle's end. */
    PASSABLE,
    TIME_WINDOW,
    SHIFT,
    MAX_STOPS,
    MAX_DISTANCE,
    MAX_DURATION,
    MAX_DRIVING_TIME,
    /** A delivery comes after its pickup. */
    PICKUP_FIRST,
    /** A pickup's delivery is on the same route. */
    DELIVERY_FOLLOWS,
    BREAK_WINDOW,
    BREAK_LOAD,
    RELOAD_PLACE,
    RELOAD_WINDOW,
    MAX_RELOADS,
    /** The stop's goods are on another vehicle. */
    OTHER_CARRIER,
    /** The vehicle left without the stop's goods, and has not reloaded. */
    NOT_LOADED,
    OUT_OF_SERVICE
  }
}

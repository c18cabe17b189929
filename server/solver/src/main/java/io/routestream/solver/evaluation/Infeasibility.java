package io.routestream.solver.evaluation;

/**
 * Proof that a vehicle type cannot serve a stop, or its shipment, on any route: at best it comes to
 * {@code value}, which passes {@code limit}. Both are zero for a cause that has no figures.
 *
 * @param stop the one at which it fails, which may be either of a shipment's
 * @param dimension the load dimension, for {@link Cause#CAPACITY}
 */
public record Infeasibility(
    Cause cause, int vehicleType, int stop, int dimension, double value, double limit) {
  /** In the order of checking: a type that fails later came closer to serving the stop. */
  public enum Cause {
    /** The goods are on another vehicle. */
    OTHER_CARRIER,
    SKILLS,
    OUT_OF_SERVICE,
    /** The vehicle has left without the goods, and cannot reload. */
    NOT_LOADED,
    CAPACITY,
    MAX_STOPS,
    NO_WAY_THERE,
    NO_WAY_BETWEEN,
    NO_WAY_BACK,
    TIME_WINDOW,
    SHIFT,
    MAX_DISTANCE,
    MAX_DURATION,
    MAX_DRIVING_TIME,
    /** There is time for the stop, but not for it and the breaks. */
    BREAK_TIME,
    /** There is time for both, but only with too much on board during a break. */
    BREAK_LOAD
  }

  boolean closerThan(Infeasibility other) {
    return cause != other.cause
        ? cause.compareTo(other.cause) > 0
        : value - limit < other.value - other.limit;
  }
}

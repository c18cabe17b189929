package io.routestream.solver.evaluation;

/**
 * Proof that a vehicle type cannot serve a stop on any route: at best it comes to {@code value},
 * which passes {@code limit}. Both are zero for a cause that has no figures.
 *
 * @param dimension the load dimension, for {@link Cause#CAPACITY}
 */
public record Infeasibility(
    Cause cause, int vehicleType, int dimension, double value, double limit) {
  /** In the order of checking: a type that fails later came closer to serving the stop. */
  public enum Cause {
    SKILLS,
    CAPACITY,
    NO_WAY_THERE,
    NO_WAY_BACK,
    TIME_WINDOW,
    SHIFT,
    MAX_DISTANCE,
    MAX_DURATION
  }

  boolean closerThan(Infeasibility other) {
    return cause != other.cause
        ? cause.compareTo(other.cause) > 0
        : value - limit < other.value - other.limit;
  }
}

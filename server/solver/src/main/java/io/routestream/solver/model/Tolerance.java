package io.routestream.solver.model;

/** The one allowance for rounding error in times and distances. Loads are whole, and need none. */
public final class Tolerance {
  private Tolerance() {}

  /** How far a limit of this size may be passed. */
  public static double of(double limit) {
    return 1e-7 + 1e-13 * Math.abs(limit);
  }

  /** Whether a time or a length is past a limit by more than the rounding error of its sum. */
  public static boolean exceeds(double value, double limit) {
    return value > limit + of(limit);
  }
}

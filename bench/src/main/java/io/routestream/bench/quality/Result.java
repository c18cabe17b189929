package io.routestream.bench.quality;

import io.routestream.bench.problem.BenchInstance;

/**
 * One solve, or one earlier moment of it. A figure that was not measured is NaN.
 *
 * @param set the group of instances that it is averaged with
 * @param bestKnownVehicles above 0 where the fewest vehicles come before the cost
 * @param fault why there is no plan, or empty
 */
public record Result(
    Key key,
    String set,
    boolean rival,
    double bestKnown,
    int bestKnownVehicles,
    PlanFigures plan,
    SolveFigures solve,
    String fault) {

  /**
   * What was run.
   *
   * @param limit our time limit in seconds, or 0 for none. A rival with another has it in its name
   * @param moment the time at which the solve's plan was taken, or 0 for its end
   */
  public record Key(String instance, String solver, double limit, double moment, long seed) {
    /** The same solve at another moment. */
    public Key at(double other) {
      return new Key(instance, solver, limit, other, seed);
    }
  }

  public boolean failed() {
    return !fault.isEmpty();
  }

  /** Without the term for uneven routes. */
  public double cost() {
    return plan.merit().cost() - plan.balanceCost();
  }

  /** The wall time of the solve, or the moment. */
  public double seconds() {
    return solve.seconds();
  }

  /** In percent above the best known. */
  public double gap() {
    return BenchInstance.gap(cost(), bestKnown);
  }
}

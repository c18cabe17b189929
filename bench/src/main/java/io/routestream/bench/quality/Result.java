package io.routestream.bench.quality;

import io.routestream.bench.problem.BenchInstance;

/**
 * One solve, or one earlier moment of it. A figure that was not measured is NaN.
 *
 * @param set the group of instances that it is averaged with
 * @param seconds the wall time of the solve, or the moment
 * @param fault why there is no cost, or empty
 */
public record Result(
    Key key,
    String set,
    boolean rival,
    double bestKnown,
    double cost,
    double seconds,
    double firstPlanSeconds,
    double iterations,
    String fault) {

  /**
   * What was run.
   *
   * @param limit the time limit in seconds, or 0 for none
   * @param moment the time at which the solve's plan was taken, or 0 for its end
   */
  public record Key(String instance, String solver, double limit, double moment, long seed) {
    Key at(double earlier) {
      return new Key(instance, solver, limit, earlier, seed);
    }
  }

  public boolean failed() {
    return !fault.isEmpty();
  }

  /** In percent above the best known. */
  public double gap() {
    return BenchInstance.gap(cost, bestKnown);
  }
}

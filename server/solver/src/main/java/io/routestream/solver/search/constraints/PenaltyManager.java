package io.routestream.solver.search.constraints;

import java.util.Arrays;

/**
 * The price of breaking each constraint. A search that may bend them crosses between tightly packed
 * plans that no feasible path joins, so the weights are steered to keep a few routes in violation.
 */
final class PenaltyManager {
  /** In scale units for each typical stop's worth of violation. */
  private static final double FIRST_WEIGHT = 8;

  private static final double LEAST_WEIGHT = 0.02;

  /** By how much a weight falls in a sweep without a violation. Faster steering overshoots more. */
  private static final double GAIN = 0.01;

  private static final double STEEPEST_RISE = 0.2;

  private final double unit;
  private final double prohibitive;
  private final double[] weight;
  private final double[] stress;

  PenaltyManager(CostScale scale, int constraints, int routeSlots) {
    unit = scale.unit();
    prohibitive = scale.prohibitiveWeight();
    weight = new double[constraints];
    stress = new double[routeSlots];
    Arrays.fill(stress, 1);
    reset(false);
  }

  /** What one unit of violation of a constraint costs on a route. */
  double of(int constraint, int route) {
    return weight[constraint] * stress[route];
  }

  void reset(boolean relaxed) {
    Arrays.fill(weight, relaxed ? FIRST_WEIGHT * unit : prohibitive);
  }

  /**
   * Raises a weight if more than the wanted share of routes is in violation, and lowers it if
   * fewer.
   */
  void steer(int constraint, double share, double wantedShare) {
    double steered =
        weight[constraint] * Math.exp(Math.min(STEEPEST_RISE, GAIN * (share / wantedShare - 1)));
    weight[constraint] = Math.max(LEAST_WEIGHT * unit, Math.min(prohibitive, steered));
  }

  /** Ends any pressure on a route. */
  void relieve(int route) {
    stress[route] = 1;
  }

  /** Makes all violations on one route dearer. */
  void press(int route, double factor) {
    stress[route] = Math.min(stress[route] * factor, prohibitive / (LEAST_WEIGHT * unit));
  }
}

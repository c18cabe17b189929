package io.routestream.solver.search.rules;

import java.util.Arrays;

/**
 * The price of breaking each constraint. A search that may bend them crosses between tightly packed
 * plans that no feasible path joins, so the weights are steered to keep a few routes in breach.
 */
final class Weights {
  /** In tariff units for each typical stop's worth of breach. */
  private static final double FIRST_WEIGHT = 8;

  private static final double LEAST_WEIGHT = 0.02;

  /** By how much a weight falls in a sweep without a breach. Faster steering overshoots more. */
  private static final double GAIN = 0.01;

  private static final double STEEPEST_RISE = 0.2;

  private final double unit;
  private final double prohibitive;
  private final double[] weight;
  private final double[] stress;

  Weights(Tariff tariff, int constraints, int routeSlots) {
    unit = tariff.unit();
    prohibitive = tariff.prohibitiveWeight();
    weight = new double[constraints];
    stress = new double[routeSlots];
    Arrays.fill(stress, 1);
    reset(false);
  }

  /** What one unit of breach of a constraint costs on a route. */
  double of(int constraint, int route) {
    return weight[constraint] * stress[route];
  }

  void reset(boolean bending) {
    Arrays.fill(weight, bending ? FIRST_WEIGHT * unit : prohibitive);
  }

  /**
   * Raises a weight if more than the wanted share of routes is in breach, and lowers it if fewer.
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

  /** Makes all breaches on one route dearer. */
  void press(int route, double factor) {
    stress[route] = Math.min(stress[route] * factor, prohibitive / (LEAST_WEIGHT * unit));
  }
}

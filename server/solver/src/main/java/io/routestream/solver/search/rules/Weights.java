package io.routestream.solver.search.rules;

import java.util.Arrays;

/**
 * The price of breaking each constraint. A search that may bend them crosses between tightly packed
 * plans that no feasible path joins, so the weights are steered to keep a few routes in breach.
 */
final class Weights {
  /** In tariff units for each typical stop's worth of breach. */
  private static final double FIRST_WEIGHT = 1.5;

  private static final double LEAST_WEIGHT = 0.02;

  /** How fast a weight grows in a sweep in which every route breaks its constraint. */
  private static final double GAIN = 0.2;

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
    double steered = weight[constraint] * Math.exp(GAIN * (share - wantedShare));
    weight[constraint] = Math.max(LEAST_WEIGHT * unit, Math.min(prohibitive, steered));
  }

  /** Room is worth more on a dear route, where a typical stop's share of the cost is high. */
  void setCostPerStop(int route, double cost) {
    stress[route] = 1 + cost / unit;
  }

  /** Makes all breaches on one route dearer. */
  void press(int route, double factor) {
    stress[route] = Math.min(stress[route] * factor, prohibitive / (LEAST_WEIGHT * unit));
  }
}

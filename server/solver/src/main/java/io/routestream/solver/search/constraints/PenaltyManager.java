package io.routestream.solver.search.constraints;

import java.util.Arrays;

/**
 * Sets every penalty for a violation. A search that may relax the constraints crosses between
 * tightly packed plans that no feasible path joins, so the weights are adapted to keep a few routes
 * infeasible. In the second half of a cycle they rise on those routes until all are repaired.
 */
public final class PenaltyManager {
  /** The index of the tightest load dimension's penalty. A constraint's is its position. */
  public static final int CAPACITY = -1;

  /** Added to every violation, so that even a tiny one can be penalised out of a plan. */
  private static final double LEAST_VIOLATION = 0.02;

  /** In the scale's units, for each typical stop's worth of violation. */
  private static final double FIRST_WEIGHT = 8;

  /**
   * The same where violations compete with missing stops, as a share of what one of those costs.
   */
  private static final double FIRST_SHARE_OF_ABSENCE = 0.05;

  private static final double LEAST_WEIGHT = 0.02;

  /** By how much a weight falls in a sweep without a violation. A faster change overshoots more. */
  private static final double GAIN = 0.02;

  private static final double STEEPEST_RISE = 0.2;

  /** The share of routes that should violate each constraint, as a cycle begins and as it ends. */
  private static final double FIRST_INFEASIBLE_SHARE = 0.03;

  private static final double LAST_INFEASIBLE_SHARE = 0.003;

  /** From this point of a cycle on, routes are repaired. A colder search would not recover. */
  private static final double REPAIR_FROM = 0.5;

  /** While it is being repaired, a route's penalties grow this much in each sweep of it. */
  private static final double REPAIR_GROWTH = 0.2;

  private final double unit;
  private final double absenceCost;
  private final double prohibitive;
  private final double[] weights;
  private final double[] routeFactor;
  private boolean relaxed;

  PenaltyManager(CostScale scale, int constraints, int routeSlots) {
    unit = scale.unit();
    absenceCost = scale.absenceCost();
    prohibitive = 100 * scale.dearestAbsence() / LEAST_VIOLATION;
    weights = new double[constraints + 1];
    routeFactor = new double[routeSlots];
    Arrays.fill(routeFactor, 1);
    reset(false, false);
  }

  /** The bit that stands for a penalty among a route's violations. */
  public static int bit(int index) {
    return 1 << (index + 1);
  }

  /** The penalty for violating a constraint on a route. */
  public double of(int index, int route, double violation) {
    return violation > 0 ? weight(index, route) * (violation + LEAST_VIOLATION) : 0;
  }

  /** What each further unit of violation costs. */
  public double weight(int index, int route) {
    return weights[index + 1] * routeFactor[route];
  }

  /** The violation that is added to any other, in units of which a typical stop has so many. */
  public static double leastViolation(double typicalAmount) {
    return LEAST_VIOLATION * typicalAmount;
  }

  /** Begins a cycle. Unless it is relaxed, no violation is ever worth its penalty. */
  public void reset(boolean isRelaxed, boolean stopsMissing) {
    relaxed = isRelaxed;
    double first = stopsMissing ? FIRST_SHARE_OF_ABSENCE * absenceCost : FIRST_WEIGHT * unit;
    Arrays.fill(weights, relaxed ? first : prohibitive);
  }

  /** Whether all routes should be feasible when the given fraction of a cycle is done. */
  public boolean repairsAt(double fraction) {
    return !relaxed || fraction >= REPAIR_FROM;
  }

  /**
   * Raises each weight if too many routes pay it for this point of the cycle, and lowers it if too
   * few do.
   *
   * @param violations those of each infeasible route
   */
  public void adapt(double fraction, int[] violations, int routeCount) {
    double wanted =
        FIRST_INFEASIBLE_SHARE * Math.pow(LAST_INFEASIBLE_SHARE / FIRST_INFEASIBLE_SHARE, fraction);
    for (int i = 0; i < weights.length; i++) {
      int violating = 0;
      for (int bits : violations) {
        violating += bits >> i & 1;
      }
      double share = violating / Math.max(1.0, routeCount);
      double adapted = weights[i] * Math.exp(Math.min(STEEPEST_RISE, GAIN * (share / wanted - 1)));
      weights[i] = Math.max(LEAST_WEIGHT * unit, Math.min(prohibitive, adapted));
    }
  }

  /** Raises the penalties on one route of the given size, for one iteration of its repair. */
  public void raise(int route, int size) {
    double most = prohibitive / (LEAST_WEIGHT * unit);
    routeFactor[route] = Math.min(routeFactor[route] * (1 + REPAIR_GROWTH / size), most);
  }

  /** Ends a route's repair. */
  public void restore(int route) {
    routeFactor[route] = 1;
  }
}

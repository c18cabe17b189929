package io.routestream.solver.osman;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** For how many iterations a stop may not return to a route that it has left. */
final class Tenure {
  private static final int LEAST = 7;

  private final IntUnaryOperator baseForRoutes;
  private final SplittableRandom random;
  private int current;
  private long nextChange;

  private Tenure(IntUnaryOperator baseForRoutes, long seed) {
    this.baseForRoutes = baseForRoutes;
    random = new SplittableRandom(seed);
  }

  /** Osman's formula, which is the paper's equation 2. */
  static int formula(int stops, int routes) {
    return (int) Math.max(LEAST, Math.round(9.6 * Math.log((double) stops * routes) - 40));
  }

  /** Follows the formula as the number of routes changes. */
  static Tenure byFormula(int stops, long seed) {
    return new Tenure(routes -> formula(stops, routes), seed);
  }

  /** The tenure sweep: every tenure from 7 to twice the formula's. */
  static List<Tenure> sweep(int stops, int routes, long seed) {
    return IntStream.rangeClosed(LEAST, 2 * formula(stops, routes))
        .mapToObj(base -> new Tenure(anyRoutes -> base, seed + base))
        .toList();
  }

  /** One of 0.9t, t and 1.1t, drawn anew after twice its length so that cycles do not last. */
  int at(long iteration, int routes) {
    if (iteration >= nextChange) {
      double factor = 1 + 0.1 * (random.nextInt(3) - 1);
      current = (int) Math.round(factor * baseForRoutes.applyAsInt(routes));
      nextChange = iteration + 2L * current;
    }
    return current;
  }
}

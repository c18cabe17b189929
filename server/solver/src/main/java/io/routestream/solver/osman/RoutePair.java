package io.routestream.solver.osman;

import org.jspecify.annotations.Nullable;

/**
 * The best moves between two routes, which hold until either route changes.
 *
 * @param allowed the best move that is not tabu
 * @param tabu the best move of all, if that is tabu
 * @param expiry the iteration from which a tabu move may be free and better than {@code allowed}
 */
record RoutePair(int first, int second, @Nullable Move allowed, @Nullable Move tabu, long expiry) {
  int other(int route) {
    return route == first ? second : first;
  }
}

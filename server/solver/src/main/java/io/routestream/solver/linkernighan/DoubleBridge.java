package io.routestream.solver.linkernighan;

import java.util.SplittableRandom;
import java.util.function.IntConsumer;

/**
 * The kick: three stretches in a row, B C D, become D C B. No single Lin-Kernighan move undoes it.
 */
final class DoubleBridge {
  static final int LEAST_CITIES = 4;

  /** Short stretches keep a kick and its repair local; longer ones shake the tour harder. */
  private static final int LONGEST_STRETCH = 50;

  private DoubleBridge() {}

  /** Kicks at a random place, reports the cities with new edges, and returns the added length. */
  static double kick(Tour tour, SplittableRandom random, IntConsumer touched) {
    int longest = Math.min(LONGEST_STRETCH, (tour.size() - 1) / 3);
    int b = 1 + random.nextInt(longest);
    int c = 1 + random.nextInt(longest);
    int d = 1 + random.nextInt(longest);
    int start = random.nextInt(tour.size());
    double removed = joints(tour, start, b, c, d, touched);
    tour.reverse(start, b + c + d);
    tour.reverse(start, d);
    tour.reverse(start + d, c);
    tour.reverse(start + d + c, b);
    return joints(tour, start, d, c, b, touched) - removed;
  }

  /** The length of the four edges around three stretches of the given sizes. */
  private static double joints(
      Tour tour, int start, int first, int second, int third, IntConsumer touched) {
    return edgeInto(tour, start, touched)
        + edgeInto(tour, start + first, touched)
        + edgeInto(tour, start + first + second, touched)
        + edgeInto(tour, start + first + second + third, touched);
  }

  private static double edgeInto(Tour tour, int position, IntConsumer touched) {
    int from = tour.cityAt(position - 1);
    int to = tour.cityAt(position);
    touched.accept(from);
    touched.accept(to);
    return tour.distance(from, to);
  }
}

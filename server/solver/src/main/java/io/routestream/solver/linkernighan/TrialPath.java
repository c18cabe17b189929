package io.routestream.solver.linkernighan;

import java.util.function.IntConsumer;

/**
 * A tour with one edge taken out, as a path from its head at index 0 to its anchor at the last.
 *
 * <p>Reversals are only noted, and look-ups are mapped through them. So trying a move costs the
 * same however long the tour is, and the tour itself changes only for a move that pays.
 */
final class TrialPath {
  private final Tour tour;
  private final int[] firsts;
  private final int[] lasts;

  /** For each reversal being committed: the cities before, at both ends of, and after it. */
  private final int[] corners;

  private int reversals;
  private int origin;
  private int direction;

  TrialPath(Tour tour, int mostReversals) {
    this.tour = tour;
    firsts = new int[mostReversals];
    lasts = new int[mostReversals];
    corners = new int[4 * mostReversals];
  }

  /** Takes out the edge from the anchor to the next city in {@code direction}, 1 or -1. */
  void open(int anchor, int direction) {
    this.direction = direction;
    origin = tour.wrap(tour.positionOf(anchor) + direction);
    reversals = 0;
  }

  int indexOf(int city) {
    int index = tour.wrap(direction * (tour.positionOf(city) - origin));
    for (int r = 0; r < reversals; r++) {
      index = mirrored(index, r);
    }
    return index;
  }

  /** Index -1 is the anchor too. */
  int cityAt(int index) {
    int original = index;
    for (int r = reversals - 1; r >= 0; r--) {
      original = mirrored(original, r);
    }
    return tour.cityAt(origin + direction * original);
  }

  /** Reverses the indices from first to last, which must leave out the anchor. */
  void reverse(int first, int last) {
    firsts[reversals] = first;
    lasts[reversals++] = last;
  }

  int reversals() {
    return reversals;
  }

  void backtrackTo(int reversalCount) {
    reversals = reversalCount;
  }

  /** Makes the reversals on the tour, and reports each city whose edges they change. */
  void commit(IntConsumer touched) {
    int count = reversals;
    for (reversals = 0; reversals < count; reversals++) {
      corners[4 * reversals] = cityAt(firsts[reversals] - 1);
      corners[4 * reversals + 1] = cityAt(firsts[reversals]);
      corners[4 * reversals + 2] = cityAt(lasts[reversals]);
      corners[4 * reversals + 3] = cityAt(lasts[reversals] + 1);
    }
    for (int at = 0; at < 4 * count; at += 4) {
      tour.reverseBetween(corners[at + 1], corners[at + 2], corners[at]);
    }
    for (int at = 0; at < 4 * count; at++) {
      touched.accept(corners[at]);
    }
  }

  private int mirrored(int index, int reversal) {
    int first = firsts[reversal];
    int last = lasts[reversal];
    return index >= first && index <= last ? first + last - index : index;
  }
}

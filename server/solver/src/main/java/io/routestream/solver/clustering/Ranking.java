package io.routestream.solver.clustering;

import java.util.Arrays;

/** Sorts positions by score without boxing them. */
final class Ranking {
  private Ranking() {}

  /** Scores that agree in their leading bits, some nine digits' worth or more, count as equal. */
  static int[] ascending(double[] scores) {
    long positionBits = 2L * Integer.highestOneBit(scores.length) - 1;
    long[] keys = new long[scores.length];
    for (int i = 0; i < keys.length; i++) {
      long bits = Double.doubleToRawLongBits(scores[i]);
      long ordered = bits < 0 ? bits ^ Long.MAX_VALUE : bits;
      keys[i] = (ordered & ~positionBits) | i;
    }
    Arrays.sort(keys);
    int[] ranking = new int[keys.length];
    Arrays.setAll(ranking, rank -> (int) (keys[rank] & positionBits));
    return ranking;
  }
}

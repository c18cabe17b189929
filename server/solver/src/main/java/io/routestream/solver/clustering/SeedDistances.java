package io.routestream.solver.clustering;

import io.routestream.solver.model.Travel;

/**
 * Closeness for large groups: a side is as far as its seed. The scores never change, so the two
 * sides take their candidates from the two ends of one ranking.
 */
final class SeedDistances implements Closeness {
  private final double[] scores;
  private final int[] ranking;
  private int low;
  private int high;

  SeedDistances(Travel travel, int[] group, Seeds seeds) {
    int first = group[seeds.first()];
    int second = group[seeds.second()];
    scores = new double[group.length];
    for (int i = 0; i < group.length; i++) {
      scores[i] = travel.distance(first, group[i]) - travel.distance(second, group[i]);
    }
    scores[seeds.first()] = Double.NEGATIVE_INFINITY;
    scores[seeds.second()] = Double.POSITIVE_INFINITY;
    ranking = Ranking.ascending(scores);
    low = 1;
    high = group.length - 2;
  }

  @Override
  public int candidate(int side) {
    return ranking[side == 0 ? low : high];
  }

  @Override
  public double score(int side) {
    return side == 0 ? scores[ranking[low]] : -scores[ranking[high]];
  }

  @Override
  public void take(int side) {
    if (side == 0) {
      low++;
    } else {
      high--;
    }
  }
}

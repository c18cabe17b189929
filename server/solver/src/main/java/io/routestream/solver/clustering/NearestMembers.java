package io.routestream.solver.clustering;

import io.routestream.solver.model.Travel;

/** Closeness as in the paper: a side is as far as its nearest member. Quadratic in all. */
final class NearestMembers implements Closeness {
  private final Travel travel;
  private final int[] group;

  /** The free stops, packed at the front. The other arrays run parallel to it. */
  private final int[] free;

  private final double[][] distanceTo;
  private final int[] candidateSlot = new int[2];
  private int freeCount;

  NearestMembers(Travel travel, int[] group, Seeds seeds) {
    this.travel = travel;
    this.group = group;
    free = new int[group.length];
    distanceTo = new double[][] {new double[group.length], new double[group.length]};
    for (int i = 0; i < group.length; i++) {
      if (i != seeds.first() && i != seeds.second()) {
        distanceTo[0][freeCount] = travel.distance(group[seeds.first()], group[i]);
        distanceTo[1][freeCount] = Double.POSITIVE_INFINITY;
        free[freeCount++] = i;
      }
    }
    admit(1, group[seeds.second()]);
  }

  @Override
  public int candidate(int side) {
    return free[candidateSlot[side]];
  }

  @Override
  public double score(int side) {
    return distanceTo[side][candidateSlot[side]] - distanceTo[1 - side][candidateSlot[side]];
  }

  @Override
  public void take(int side) {
    int slot = candidateSlot[side];
    int member = group[free[slot]];
    freeCount--;
    free[slot] = free[freeCount];
    distanceTo[0][slot] = distanceTo[0][freeCount];
    distanceTo[1][slot] = distanceTo[1][freeCount];
    admit(side, member);
  }

  /** One pass finds both candidates, because one side's score is minus the other's. */
  private void admit(int side, int member) {
    double[] own = distanceTo[side];
    double[] other = distanceTo[1 - side];
    double lowest = Double.POSITIVE_INFINITY;
    double highest = Double.NEGATIVE_INFINITY;
    for (int slot = 0; slot < freeCount; slot++) {
      own[slot] = Math.min(own[slot], travel.distance(member, group[free[slot]]));
      double score = own[slot] - other[slot];
      if (score < lowest) {
        lowest = score;
        candidateSlot[side] = slot;
      }
      if (score > highest) {
        highest = score;
        candidateSlot[1 - side] = slot;
      }
    }
  }
}

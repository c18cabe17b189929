package io.routestream.solver.clustering;

import io.routestream.solver.model.Travel;

/** The two stops that start the sides of a split, as different positions in their group. */
record Seeds(int first, int second) {
  static Seeds farthestPair(Travel travel, int[] group) {
    Seeds seeds = new Seeds(0, 1);
    double greatest = 0;
    for (int a = 0; a < group.length; a++) {
      for (int b = a + 1; b < group.length; b++) {
        double distance = travel.distance(group[a], group[b]);
        if (distance > greatest) {
          greatest = distance;
          seeds = new Seeds(a, b);
        }
      }
    }
    return seeds;
  }

  /** A far pair in linear time: the stop farthest from any one, and the stop farthest from that. */
  static Seeds farPair(Travel travel, int[] group) {
    int first = farthest(travel, group, 0);
    return new Seeds(first, farthest(travel, group, first));
  }

  Seeds swapped() {
    return new Seeds(second, first);
  }

  private static int farthest(Travel travel, int[] group, int from) {
    int farthest = from;
    double greatest = -1;
    for (int i = 0; i < group.length; i++) {
      double distance = travel.distance(group[from], group[i]);
      if (distance > greatest && i != from) {
        greatest = distance;
        farthest = i;
      }
    }
    return farthest;
  }
}

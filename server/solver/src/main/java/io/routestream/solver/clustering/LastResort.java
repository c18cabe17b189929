package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import java.util.Arrays;

/** Fills one vehicle at a time, which cannot fail. For demands that defeat balanced splits. */
final class LastResort {
  private LastResort() {}

  /** The group's stop that is farthest from the depot, and those nearest to it that still fit. */
  static int[] fillVehicle(PlainProblem problem, int[] group) {
    int seed = group[0];
    for (int stop : group) {
      if (problem.travel().distance(problem.depot(), stop)
          > problem.travel().distance(problem.depot(), seed)) {
        seed = stop;
      }
    }
    double[] distances = new double[group.length];
    for (int i = 0; i < group.length; i++) {
      distances[i] = group[i] == seed ? -1 : problem.travel().distance(seed, group[i]);
    }
    int[] cluster = new int[group.length];
    int size = 0;
    long room = problem.capacity();
    for (int position : Ranking.ascending(distances)) {
      if (problem.demand(group[position]) <= room) {
        room -= problem.demand(group[position]);
        cluster[size++] = group[position];
      }
    }
    Arrays.sort(cluster, 0, size);
    return Arrays.copyOf(cluster, size);
  }
}

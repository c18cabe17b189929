package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Travel;
import java.util.Arrays;

/** Splits a group in two: chooses the seeds, and swaps them if that gives shorter trees. */
final class Dichotomy {
  /** The paper's quadratic steps are exact up to here. Time per stop grows in step with it. */
  static final int MOST_EXACT_STOPS = 256;

  private Dichotomy() {}

  /** The split of a group that is too much for one vehicle; balanced if either seed order is. */
  static Split split(PlainProblem problem, int[] group, int vehicles) {
    Bounds bounds = Bounds.of(problem.load(group), problem.capacity(), vehicles);
    Travel travel = problem.travel();
    Seeds seeds = exact(group) ? Seeds.farthestPair(travel, group) : Seeds.farPair(travel, group);
    Split split = grow(problem, group, bounds, seeds);
    if (bounds.even()) {
      return split;
    }
    Split swapped = grow(problem, group, bounds, seeds.swapped());
    if (!split.balanced() || !swapped.balanced()) {
      return split.balanced() ? split : swapped;
    }
    int stride = (group.length - 1) / MOST_EXACT_STOPS + 1;
    return estimate(problem, swapped, stride) < estimate(problem, split, stride) ? swapped : split;
  }

  private static boolean exact(int[] group) {
    return group.length <= MOST_EXACT_STOPS;
  }

  private static Split grow(PlainProblem problem, int[] group, Bounds bounds, Seeds seeds) {
    Closeness closeness =
        exact(group)
            ? new NearestMembers(problem.travel(), group, seeds)
            : new SeedDistances(problem.travel(), group, seeds);
    return new Split(problem, group, bounds, seeds, closeness);
  }

  /** The spanning-tree estimate of both sides, over every {@code stride}-th stop. */
  private static double estimate(PlainProblem problem, Split split, int stride) {
    double estimate = 0;
    for (int side = 0; side < 2; side++) {
      int[] stops = split.stops(side);
      int[] sample = new int[(stops.length - 1) / stride + 1];
      Arrays.setAll(sample, i -> stops[i * stride]);
      estimate += SpanningTree.estimate(problem.travel(), problem.depot(), sample);
    }
    return estimate;
  }
}

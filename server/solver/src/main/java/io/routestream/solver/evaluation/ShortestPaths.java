package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Lower bounds on trips where a way through other stops may beat the direct arc, by Dijkstra's
 * algorithm. Each tree is grown when it is first needed. Safe for all threads.
 */
final class ShortestPaths {
  /**
   * The most arcs to look at for one kind of tree; more would prove more and hold up a plan. Past
   * it, all terminals share one tree, and if that is still too much the bounds are zero.
   */
  private static final double MOST_ARCS = 36e6;

  private static final int ANY_TERMINAL = -2;

  private final Problem problem;
  private final Travel travel;
  private final double arcsPerTree;
  private final Map<Tree, double[]> trees = new ConcurrentHashMap<>();

  ShortestPaths(Problem problem) {
    this.problem = problem;
    this.travel = problem.travel();
    this.arcsPerTree = (double) problem.stopCount() * problem.stopCount();
  }

  /** No route of this type that serves the stop does better on any of the three figures. */
  TravelBounds trip(VehicleType type, int stop) {
    double distance = Double.isFinite(type.limits().distance()) ? distance(type, stop) : 0;
    return new TravelBounds(
        distance, bound(type.start(), true, true, stop), bound(type.end(), false, true, stop));
  }

  private double distance(VehicleType type, int stop) {
    return bound(type.start(), true, false, stop) + bound(type.end(), false, false, stop);
  }

  private double bound(int terminal, boolean outward, boolean timed, int stop) {
    if (terminal == Travel.OPEN || arcsPerTree > MOST_ARCS) {
      return 0;
    }
    int terminals = travel.nodeCount() - problem.stopCount();
    int root = terminals * arcsPerTree > MOST_ARCS ? ANY_TERMINAL : terminal;
    return trees.computeIfAbsent(new Tree(root, outward, timed), this::grow)[stop];
  }

  private double[] grow(Tree tree) {
    double[] best = new double[problem.stopCount()];
    Arrays.setAll(
        best, stop -> roots(tree).mapToDouble(root -> arc(tree, root, stop)).min().orElseThrow());
    boolean[] settled = new boolean[best.length];
    for (int via = nearest(best, settled); via >= 0; via = nearest(best, settled)) {
      settled[via] = true;
      double past = best[via] + (tree.timed() ? problem.stops().get(via).times().service() : 0);
      for (int stop = 0; stop < best.length; stop++) {
        if (past < best[stop]) {
          best[stop] = Math.min(best[stop], past + arc(tree, via, stop));
        }
      }
    }
    return best;
  }

  private IntStream roots(Tree tree) {
    return tree.root() == ANY_TERMINAL
        ? IntStream.range(problem.stopCount(), travel.nodeCount())
        : IntStream.of(tree.root());
  }

  private double arc(Tree tree, int inner, int outer) {
    int from = tree.outward() ? inner : outer;
    int to = tree.outward() ? outer : inner;
    return tree.timed() ? travel.legDuration(from, to) : travel.distance(from, to);
  }

  /** The nearest unsettled stop that can be reached, or -1. */
  private static int nearest(double[] best, boolean[] settled) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int stop = 0; stop < best.length; stop++) {
      if (!settled[stop] && best[stop] < least) {
        nearest = stop;
        least = best[stop];
      }
    }
    return nearest;
  }

  /** The ways out of a terminal or into it, in time or in distance. */
  private record Tree(int root, boolean outward, boolean timed) {}
}

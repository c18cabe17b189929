package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * Lower bounds on travel where a way through other activities may beat the direct arc, by
 * Dijkstra's algorithm. Each tree is grown when it is first needed. Safe for all threads.
 */
final class ShortestPaths implements TravelBounds {
  /**
   * The most arcs to look at for one kind of tree; more would prove more and hold up a plan. Past
   * it, all terminals share one tree, and if that is still too much the bounds are zero.
   */
  private static final double MOST_ARCS = 36e6;

  private static final int ANY_TERMINAL = -2;

  private final Problem problem;
  private final TravelBounds direct;

  /** Where vehicles start and end, which may be at their anchors. */
  private final int[] terminals;

  /** Over all the ways of driving that the fleet has. */
  private final double arcsPerRoot;

  private final Map<Tree, double[]> trees = new ConcurrentHashMap<>();

  private record Driving(int profile, double speedFactor, boolean mayReload) {
    static Driving of(VehicleType type) {
      return new Driving(type.profile(), type.speedFactor(), type.mayReload());
    }
  }

  /** The ways out of a node or into it. */
  private record Tree(int root, boolean outward, TravelMeasure measure, Driving driving) {}

  ShortestPaths(Problem problem) {
    this.problem = problem;
    this.direct = TravelBounds.direct(problem);
    this.terminals =
        problem.vehicleTypes().stream()
            .flatMapToInt(type -> IntStream.of(type.start(), type.end()))
            .filter(node -> node != Travel.OPEN)
            .distinct()
            .toArray();
    double ways = (double) problem.vehicleTypes().stream().map(Driving::of).distinct().count();
    this.arcsPerRoot = ways * problem.activityCount() * problem.activityCount();
  }

  @Override
  public double least(TravelMeasure measure, VehicleType type, int from, int to) {
    if (from == Travel.OPEN || to == Travel.OPEN || arcsPerRoot > MOST_ARCS) {
      return 0;
    }
    if (!problem.isStop(to)) {
      return tree(rootFor(to), false, measure, type)[from];
    }
    if (from == type.start()) {
      return tree(rootFor(from), true, measure, type)[to];
    }
    boolean affordable = problem.shipments().size() * arcsPerRoot <= MOST_ARCS;
    return affordable ? tree(from, true, measure, type)[to] : 0;
  }

  private int rootFor(int terminal) {
    return terminals.length * arcsPerRoot > MOST_ARCS ? ANY_TERMINAL : terminal;
  }

  private double[] tree(int root, boolean outward, TravelMeasure measure, VehicleType type) {
    return trees.computeIfAbsent(
        new Tree(root, outward, measure, Driving.of(type)), tree -> grow(tree, type));
  }

  private double[] grow(Tree tree, VehicleType type) {
    double[] best = new double[type.mayReload() ? problem.activityCount() : problem.stopCount()];
    Arrays.setAll(
        best, to -> roots(tree).mapToDouble(root -> arc(tree, type, root, to)).min().orElseThrow());
    boolean[] settled = new boolean[best.length];
    for (int via = nearest(best, settled); via >= 0; via = nearest(best, settled)) {
      settled[via] = true;
      double past = best[via] + (tree.measure() == TravelMeasure.TIME ? leastService(via) : 0);
      for (int to = 0; to < best.length; to++) {
        if (past < best[to]) {
          best[to] = Math.min(best[to], past + arc(tree, type, via, to));
        }
      }
    }
    return best;
  }

  /** Types of different categories share a tree. */
  private double leastService(int activity) {
    if (!problem.isStop(activity)) {
      return problem.reloadPlaces().get(activity - problem.stopCount()).duration();
    }
    StopTimes times = problem.stops().get(activity).times();
    return times.byCategory().values().stream()
        .mapToDouble(StopTimes::service)
        .reduce(times.service(), Math::min);
  }

  private IntStream roots(Tree tree) {
    return tree.root() == ANY_TERMINAL ? IntStream.of(terminals) : IntStream.of(tree.root());
  }

  private double arc(Tree tree, VehicleType type, int inner, int outer) {
    int from = tree.outward() ? inner : outer;
    int to = tree.outward() ? outer : inner;
    return direct.least(tree.measure(), type, from, to);
  }

  /** The nearest unsettled activity that can be reached, or -1. */
  private static int nearest(double[] best, boolean[] settled) {
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int activity = 0; activity < best.length; activity++) {
      if (!settled[activity] && best[activity] < least) {
        nearest = activity;
        least = best[activity];
      }
    }
    return nearest;
  }
}

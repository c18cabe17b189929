package io.routestream.solver.search;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.GreedyPaths;
import io.routestream.solver.spatial.Proximity;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A start for the annealing of a plain problem: savings, with a surcharge on sideways travel. Good
 * long routes are slender and point at the depot, so that they serve stops on their way out and
 * back. Annealing repairs details quickly, but is slow to stretch a round route into that shape.
 */
final class RadialSavings {
  /** The surcharge grows by this much with each stop that a full vehicle serves. */
  private static final double SURCHARGE_PER_STOP = 0.04;

  private static final double MOST_SURCHARGE = 4;

  /** How many of the nearest route ends are candidates. Fewer leave more routes half full. */
  private static final int CANDIDATES = 40;

  private RadialSavings() {}

  /** Feasible routes for all stops, if there are vehicles enough. */
  static List<Route> of(PlainProblem problem, BooleanSupplier stop) {
    Travel travel = problem.travel();
    int[] stops = IntStream.range(0, problem.stopCount()).toArray();
    double[] radius = new double[stops.length];
    Arrays.setAll(radius, s -> travel.distance(problem.depot(), s));
    double vehicles = Math.max(1, (double) problem.load(stops) / Math.max(1, problem.capacity()));
    double surcharge = Math.min(MOST_SURCHARGE, SURCHARGE_PER_STOP * stops.length / vehicles);
    GreedyPaths paths = new GreedyPaths(stops, problem.demands(), problem.capacity());
    paths.join(
        new Proximity(travel, stop),
        CANDIDATES,
        (a, b) -> {
          double link = travel.distance(a, b);
          double sideways = Math.max(0, link - Math.abs(radius[a] - radius[b]));
          return link + surcharge * sideways - radius[a] - radius[b];
        });
    return paths.paths().stream().map(path -> new Route(0, path)).toList();
  }
}

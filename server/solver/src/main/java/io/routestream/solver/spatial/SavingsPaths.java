package io.routestream.solver.spatial;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Clarke and Wright's parallel savings (1964): from one route for each stop, it keeps joining the
 * two route ends whose link saves most over their trips to the depot.
 */
public final class SavingsPaths {
  private final Travel travel;
  private final double[] radius;
  private final GreedyPaths paths;

  public SavingsPaths(PlainProblem problem) {
    travel = problem.travel();
    radius = new double[problem.stopCount()];
    Arrays.setAll(radius, stop -> travel.legDistance(problem.depot(), stop));
    int[] stops = IntStream.range(0, problem.stopCount()).toArray();
    paths = new GreedyPaths(stops, problem.demands(), problem.capacity());
  }

  /**
   * Joins what it can.
   *
   * @param surcharge on the part of a link that leads neither towards the depot nor away from it
   * @param atALoss whether to make links that save nothing
   * @param candidates how many of the nearest route ends each end may be joined to
   * @throws CancellationException soon after {@code stop} turns true; the routes so far are valid
   */
  public void join(double surcharge, boolean atALoss, int candidates, BooleanSupplier stop) {
    paths.join(
        new Proximity(travel, stop),
        candidates,
        (a, b) -> {
          double link = travel.distance(a, b);
          double saving = radius[a] + radius[b] - link;
          double sideways = Math.max(0, link - Math.abs(radius[a] - radius[b]));
          return saving >= 0 || atALoss ? surcharge * sideways - saving : Double.POSITIVE_INFINITY;
        });
  }

  public List<Route> routes() {
    return paths.paths().stream().map(path -> new Route(0, path)).toList();
  }

  /** All the stops, route after route. */
  public int[] sequence() {
    return paths.sequence();
  }
}

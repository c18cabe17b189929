package io.routestream.solver.osman;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.GreedyPaths;
import io.routestream.solver.spatial.Proximity;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Clarke and Wright's parallel savings (1964): from one route for each stop, it keeps joining the
 * two route ends whose link saves most over their trips to the depot.
 */
public final class Savings implements Stage {
  /** Up to here every pair of stops is a candidate. */
  private static final int MOST_EXACT_STOPS = 256;

  /** Beyond that, how many of the nearest route ends are. Fewer leave more routes half full. */
  private static final int NEIGHBOURS = 100;

  @Override
  public StageName name() {
    return StageName.SAVINGS;
  }

  @Override
  public void run(StageContext context) {
    PlainProblem problem = PlainProblem.of(context.problem());
    int[] stops = IntStream.range(0, problem.stopCount()).toArray();
    GreedyPaths paths = new GreedyPaths(stops, problem.demands(), problem.capacity());
    boolean finished = join(problem, paths, context);
    if (context.abandoned()) {
      return;
    }
    List<Route> routes = paths.paths().stream().map(path -> new Route(0, path)).toList();
    boolean usable = finished && routes.size() <= problem.vehicles();
    context.offer(usable ? routes : problem.cutIntoRoutes(paths.sequence()));
  }

  /** Returns false if it was told to stop. */
  private static boolean join(PlainProblem problem, GreedyPaths paths, StageContext context) {
    Travel travel = problem.travel();
    double[] fromDepot = new double[problem.stopCount()];
    Arrays.setAll(fromDepot, stop -> travel.distance(problem.depot(), stop));
    boolean mayRunOut = problem.vehicles() < problem.stopCount();
    try {
      paths.join(
          new Proximity(travel, context::shouldStop),
          problem.stopCount() <= MOST_EXACT_STOPS ? MOST_EXACT_STOPS : NEIGHBOURS,
          (a, b) -> {
            double saving = fromDepot[a] + fromDepot[b] - travel.distance(a, b);
            return saving >= 0 || mayRunOut ? -saving : Double.POSITIVE_INFINITY;
          });
      return true;
    } catch (CancellationException stopped) {
      return false;
    }
  }
}

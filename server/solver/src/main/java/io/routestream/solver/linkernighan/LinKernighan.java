package io.routestream.solver.linkernighan;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.spatial.GreedyPaths;
import io.routestream.solver.spatial.Proximity;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.List;

/** Reorders each route of the best plan by Lin-Kernighan, several routes at a time. */
public final class LinKernighan implements Stage {
  /** From this many stops on, a greedy tour is a better start by more than it costs. */
  private static final int LEAST_STOPS_FOR_GREEDY = 100;

  @Override
  public StageName name() {
    return StageName.LIN_KERNIGHAN;
  }

  @Override
  public void run(StageContext context) {
    Route[] routes = context.best().routes().toArray(Route[]::new);
    Proximity proximity = new Proximity(context.problem().travel(), context::shouldStop);
    try {
      context.inParallel(routes.length, r -> routes[r] = reorder(routes[r], proximity, context));
    } finally {
      // The routes that were done before a cancellation are worth having.
      context.offer(List.of(routes));
    }
  }

  private static Route reorder(Route route, Proximity proximity, StageContext context) {
    if (route.size() < 3) {
      return route;
    }
    Problem problem = context.problem();
    int depot = problem.vehicleTypes().get(0).start();
    Route start = route;
    if (route.size() >= LEAST_STOPS_FOR_GREEDY) {
      Route greedy = greedy(route, problem.travel(), proximity);
      start = greedy.distance(problem) < route.distance(problem) ? greedy : route;
    }
    Tour tour = new Tour(problem.travel(), depot, start.activities());
    Descent descent = new Descent(tour, new Candidates(tour, proximity), context::shouldStop);
    for (int city = 0; city < tour.size(); city++) {
      descent.wake(city);
    }
    descent.run();
    return new Route(0, tour.stops());
  }

  private static Route greedy(Route route, Travel travel, Proximity proximity) {
    GreedyPaths paths = new GreedyPaths(route.activities(), new long[route.size()], 0);
    paths.join(proximity, Candidates.COUNT, travel::distance);
    return new Route(0, paths.sequence());
  }
}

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

  /** The depot, then the route's stops. */
  static int[] roundTrip(Problem problem, Route route) {
    int[] nodes = new int[route.size() + 1];
    nodes[0] = problem.vehicleTypes().get(route.vehicleType()).start();
    System.arraycopy(route.stops(), 0, nodes, 1, route.size());
    return nodes;
  }

  private static Route reorder(Route route, Proximity proximity, StageContext context) {
    if (route.size() < 3) {
      return route;
    }
    Travel travel = context.problem().travel();
    int[] nodes = roundTrip(context.problem(), route);
    int depot = nodes[0];
    if (route.size() >= LEAST_STOPS_FOR_GREEDY) {
      nodes = greedyIfShorter(travel, nodes, proximity);
    }
    Tour tour = new Tour(travel, nodes);
    Descent descent =
        new Descent(tour, proximity.among(nodes, Descent.NEIGHBOURS), context::shouldStop);
    for (int city = 0; city < tour.size(); city++) {
      descent.wake(city);
    }
    descent.run();
    return new Route(route.vehicleType(), tour.stopsAfter(depot));
  }

  private static int[] greedyIfShorter(Travel travel, int[] nodes, Proximity proximity) {
    GreedyPaths paths = new GreedyPaths(nodes, new long[nodes.length], 0);
    paths.join(proximity, Descent.NEIGHBOURS, travel::distance);
    int[] greedy = paths.sequence();
    return new Tour(travel, greedy).length() < new Tour(travel, nodes).length() ? greedy : nodes;
  }
}

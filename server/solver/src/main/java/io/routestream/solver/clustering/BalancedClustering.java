package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Travel;
import io.routestream.solver.stage.Stage;
import io.routestream.solver.stage.StageContext;
import io.routestream.solver.stage.StageName;
import java.util.ArrayList;
import java.util.List;

/**
 * Offers a first plan with one route for each cluster. Told to stop, it cuts the groups that are
 * left in the order of their stops' numbers, which follow a space-filling curve.
 */
public final class BalancedClustering implements Stage {
  @Override
  public StageName name() {
    return StageName.CLUSTERING;
  }

  @Override
  public void run(StageContext context) {
    PlainProblem problem = PlainProblem.of(context.problem());
    List<Route> routes = new ArrayList<>();
    for (int[] group : Division.of(problem, context::shouldStop)) {
      // With coordinates, a large group's order along the curve is nearly as good, and free.
      if (group.length <= Dichotomy.MOST_EXACT_STOPS || !problem.travel().hasCoordinates()) {
        orderByNearestNeighbour(problem, group, context);
      }
      routes.addAll(problem.cutIntoRoutes(group));
    }
    if (!context.abandoned()) {
      context.offer(routes);
    }
  }

  private static void orderByNearestNeighbour(
      PlainProblem problem, int[] stops, StageContext context) {
    Travel travel = problem.travel();
    int at = problem.depot();
    for (int placed = 0; placed < stops.length && !context.shouldStop(); placed++) {
      int nearest = placed;
      double least = Double.POSITIVE_INFINITY;
      for (int i = placed; i < stops.length; i++) {
        double distance = travel.distance(at, stops[i]);
        if (distance < least) {
          least = distance;
          nearest = i;
        }
      }
      at = stops[nearest];
      stops[nearest] = stops[placed];
      stops[placed] = at;
    }
  }
}

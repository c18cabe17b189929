package io.routestream.solver.model;

import java.util.List;

/**
 * Routes for a problem, and what they are worth. Stops on no route are unassigned.
 *
 * @param routes none of them empty
 * @param missing how many required stops are unassigned
 * @param cost the routes' costs plus the penalties of the unassigned optional stops
 */
public record Plan(List<Route> routes, int missing, double cost) {
  /** A relative difference in cost below this is the rounding error of summing in another order. */
  private static final double SAME_COST = 1e-12;

  /** Costs the routes, leaving out the empty ones. */
  public static Plan of(Problem problem, List<Route> routes) {
    List<Route> driven = routes.stream().filter(route -> route.size() > 0).toList();
    boolean[] served = new boolean[problem.stopCount()];
    double cost = 0;
    for (Route route : driven) {
      cost += route.cost(problem);
      for (int i = 0; i < route.size(); i++) {
        served[route.stop(i)] = true;
      }
    }
    int missing = 0;
    for (int s = 0; s < served.length; s++) {
      if (served[s]) {
        continue;
      }
      Stop stop = problem.stops().get(s);
      if (stop.required()) {
        missing++;
      } else {
        cost += stop.penalty();
      }
    }
    return new Plan(driven, missing, cost);
  }

  /** Fewer required stops unassigned, then lower cost. */
  public boolean betterThan(Plan other) {
    return missing != other.missing ? missing < other.missing : cost < other.cost * (1 - SAME_COST);
  }
}

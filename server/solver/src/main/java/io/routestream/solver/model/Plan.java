package io.routestream.solver.model;

import java.util.List;

/**
 * Routes for a problem, and what they are worth. Stops on no route are unassigned.
 *
 * @param routes none of them empty
 * @param balanceCost the part of the cost that comes of uneven routes
 * @param reassignmentCost the part that comes of stops that were planned for other vehicles
 */
public record Plan(List<Route> routes, Score score, double balanceCost, double reassignmentCost) {
  /** Costs the routes, leaving out the empty ones. */
  public static Plan of(Problem problem, List<Route> routes) {
    List<Route> driven = routes.stream().filter(route -> route.size() > 0).toList();
    boolean[] served = new boolean[problem.activityCount()];
    double cost = 0;
    double reassignmentCost = 0;
    for (Route route : driven) {
      reassignmentCost += problem.hasReassignmentCosts() ? route.reassignmentCost(problem) : 0;
      cost += route.cost(problem);
      for (int i = 0; i < route.size(); i++) {
        served[route.activity(i)] = true;
      }
    }
    double balanceCost = balanceCost(problem, driven, cost);
    long priority = 0;
    int missing = 0;
    for (int s = 0; s < problem.stopCount(); s++) {
      if (served[s]) {
        continue;
      }
      Stop stop = problem.stops().get(s);
      if (stop.required()) {
        priority += stop.priority();
        missing++;
      } else {
        cost += stop.penalty();
      }
    }
    int vehicles = problem.objective().fewestVehicles() ? driven.size() : 0;
    Score score = new Score(priority, missing, vehicles, cost + balanceCost + reassignmentCost);
    return new Plan(driven, score, balanceCost, reassignmentCost);
  }

  /** How many required stops are unassigned. */
  public int missing() {
    return score.missing();
  }

  /** The routes' costs, the penalties of the unassigned optional stops, and the two other parts. */
  public double cost() {
    return score.cost();
  }

  public boolean betterThan(Plan other) {
    return score.beats(other.score);
  }

  private static double balanceCost(Problem problem, List<Route> routes, double routesCost) {
    Objective objective = problem.objective();
    if (objective.balance() == Objective.Balance.NONE) {
      return 0;
    }
    double sum = 0;
    double squares = 0;
    for (Route route : routes) {
      double measure =
          objective.balance() == Objective.Balance.STOPS
              ? route.stopsServed(problem)
              : Timetable.of(problem, route).duration();
      sum += measure;
      squares += measure * measure;
    }
    return objective.balanceCost(routesCost, routes.size(), sum, squares);
  }
}

package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Puts a stop on a route that has no room for it, and lets a {@link LoadRepair} make the room. If
 * the stop that gives way goes to the first one's route, this is Vidal's SWAP* (2022).
 */
final class EjectingInsertion {
  /** A removed stop is tried beside so many neighbours. */
  private static final int NEIGHBOURS = 6;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final LoadRepair repair;

  // The best place that the search in progress has found.
  private double bestDetour;
  private int bestAfter;

  EjectingInsertion(SearchState state) {
    this.state = state;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    data = routes.data();
    repair = new LoadRepair(state);
  }

  /** Tries to move a stop beside a neighbour, and keeps that if it adds less than the allowance. */
  void relocate(int stop, int neighbour, double allowance) {
    int route = routes.routeOf(stop);
    if (route < 0
        || route == routes.routeOf(neighbour)
        || !isFullFor(stop, neighbour)
        || !repair.isLoose(stop)) {
      return;
    }
    double budget = allowance + repair.saving(stop);
    begin(budget);
    considerBeside(stop, neighbour);
    if (bestAfter < 0) {
      return;
    }
    budget += evaluator.overload(route, 0) - evaluator.overload(route, -data.demand(stop));
    editor.remove(stop);
    if (insertAtBest(stop, budget)) {
      state.settle(allowance);
    } else {
      state.undo();
    }
  }

  /** Tries to insert a removed stop for less than the budget. If it says no, undo the move. */
  boolean place(int stop, double budget) {
    if (data.partner(stop) != SearchData.NO_PARTNER) {
      return false;
    }
    begin(budget);
    int[] near = data.neighbours(stop);
    for (int i = 0; i < Math.min(near.length, NEIGHBOURS); i++) {
      if (isFullFor(stop, near[i])) {
        considerBeside(stop, near[i]);
      }
    }
    return bestAfter >= 0 && insertAtBest(stop, budget);
  }

  private boolean isFullFor(int stop, int neighbour) {
    int route = routes.routeOf(neighbour);
    return route >= 0 && routes.room(route) < data.demand(stop);
  }

  private void begin(double budget) {
    bestDetour = budget;
    bestAfter = -1;
  }

  private void considerBeside(int stop, int neighbour) {
    consider(stop, neighbour);
    consider(stop, routes.previous(neighbour));
  }

  private void consider(int stop, int after) {
    double detour = repair.detour(stop, after);
    if (detour < bestDetour && repair.allows(stop, after, bestDetour - detour)) {
      bestDetour = detour;
      bestAfter = after;
    }
  }

  private boolean insertAtBest(int stop, double budget) {
    int route = routes.routeOf(bestAfter);
    double left = budget - bestDetour + evaluator.overload(route, 0);
    editor.insert(stop, bestAfter);
    return repair.relieve(route, stop, left);
  }
}

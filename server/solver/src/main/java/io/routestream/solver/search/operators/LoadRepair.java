package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Ends a move that has overloaded a route, by moving stops from anywhere on it to routes with room.
 * Where vehicles are full, few moves fit as they are, and many more fit after such a repair. The
 * idea is that of AILS-II's feasibility phase (Máximo, Cordeau and Nascimento, 2024).
 */
final class LoadRepair {
  /** Stands for no stop. */
  static final int NONE = -1;

  /** A stop goes beside one of so many neighbours. More find room more often, and more slowly. */
  private static final int NEIGHBOURS = 12;

  /** Making room for a large stop can take this many small ones. */
  private static final int MOST_MOVED = 10;

  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final SearchData data;

  // The best step that the search in progress has found.
  private double bestCost;
  private double bestDetour;
  private int bestStop;
  private int bestAfter;
  private int bestSwapped;

  LoadRepair(SearchState state) {
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    data = routes.data();
  }

  /**
   * Says whether the detours and what is left of the overload could be made to cost less than the
   * budget.
   *
   * @param staying a stop that is not to be moved, or {@link #NONE}
   */
  boolean relieve(int route, int staying, double budget) {
    double left = budget;
    for (int moved = 0; moved < MOST_MOVED && evaluator.overload(route, 0) >= left; moved++) {
      bestCost = evaluator.overload(route, 0);
      bestStop = NONE;
      for (int s = routes.next(routes.head(route)); routes.isActivity(s); s = routes.next(s)) {
        if (s != staying && isLoose(s)) {
          considerMoving(s, route, left);
        }
      }
      if (bestStop == NONE) {
        return false;
      }
      if (bestSwapped != NONE) {
        editor.remove(bestSwapped);
        editor.insert(bestSwapped, bestStop);
      }
      editor.remove(bestStop);
      editor.insert(bestStop, bestAfter);
      left -= bestDetour;
    }
    return evaluator.overload(route, 0) < left;
  }

  /** Whether an activity is a stop that may change its route by itself. */
  boolean isLoose(int activity) {
    return routes.isStop(activity)
        && !routes.isLocked(activity)
        && data.partner(activity) == SearchData.NO_PARTNER;
  }

  /** What the legs of a stop's route would cost less without it. */
  double saving(int stop) {
    int route = routes.routeOf(stop);
    int before = routes.previous(stop);
    double bridge = routes.leg(route, before, routes.next(stop));
    return routes.perLength(route) * (routes.arc(before) + routes.arc(stop) - bridge);
  }

  /** What the legs of a route would cost more with a stop after one of its nodes. */
  double detour(int stop, int after) {
    int route = routes.routeOf(after);
    LegTable lengths = routes.lengths(route);
    double via =
        lengths.into(stop, routes.site(after))
            + lengths.between(stop, routes.site(routes.next(after)));
    return routes.perLength(route) * (via - routes.arc(after));
  }

  /** Whether the constraints would cost less than {@code limit} more with a stop after a node. */
  boolean allows(int stop, int after, double limit) {
    int route = routes.routeOf(after);
    if (!mayStand(stop, after, routes.next(after))) {
      return false;
    }
    double most = limit + evaluator.ofConstraints(route);
    return !evaluator.mayBind(route)
        || evaluator.constraints().withActivity(stop, after, most) < most;
  }

  private void considerMoving(int stop, int route, double budget) {
    long demand = data.demand(stop);
    double saving = saving(stop);
    double overload = evaluator.overload(route, -demand);
    if (overload - saving >= bestCost) {
      return;
    }
    int[] near = data.neighbours(stop);
    for (int i = 0; i < Math.min(near.length, NEIGHBOURS); i++) {
      int other = routes.routeOf(near[i]);
      if (other >= 0 && other != route && routes.room(other) >= demand) {
        considerPlace(stop, near[i], saving, overload, budget);
        considerPlace(stop, routes.previous(near[i]), saving, overload, budget);
      } else if (other >= 0 && other != route) {
        considerSwap(stop, near[i], budget);
      }
    }
  }

  /** Where no route has room for a whole stop, one may have room for a larger stop than it has. */
  private void considerSwap(int stop, int neighbour, double budget) {
    int route = routes.routeOf(stop);
    int other = routes.routeOf(neighbour);
    long shed = data.demand(stop) - data.demand(neighbour);
    if (shed <= 0 || shed > routes.room(other)) {
      return;
    }
    double detour = detourInPlaceOf(neighbour, stop) + detourInPlaceOf(stop, neighbour);
    double cost = detour + evaluator.overload(route, -shed);
    if (detour < budget
        && cost < bestCost
        && maySwap(stop, neighbour)
        && maySwap(neighbour, stop)) {
      bestCost = cost;
      bestDetour = detour;
      bestStop = stop;
      bestAfter = routes.previous(neighbour);
      bestSwapped = neighbour;
    }
  }

  private double detourInPlaceOf(int old, int stop) {
    int route = routes.routeOf(old);
    int before = routes.previous(old);
    double via = routes.leg(route, before, stop) + routes.leg(route, stop, routes.next(old));
    return routes.perLength(route) * (via - routes.arc(before) - routes.arc(old));
  }

  /** The constraints judge a swap only once it is made. */
  private boolean maySwap(int old, int stop) {
    return isLoose(old) && mayStand(stop, routes.previous(old), routes.next(old));
  }

  private boolean mayStand(int stop, int before, int next) {
    return !routes.isLocked(next)
        && data.mayPrecede(before, stop)
        && data.mayPrecede(stop, next)
        && data.canServe(routes.type(routes.routeOf(before)), stop);
  }

  private void considerPlace(int stop, int after, double saving, double overload, double budget) {
    double detour = detour(stop, after) - saving;
    if (detour < budget && detour + overload < bestCost && allows(stop, after, budget - detour)) {
      bestCost = detour + overload;
      bestDetour = detour;
      bestStop = stop;
      bestAfter = after;
      bestSwapped = NONE;
    }
  }
}

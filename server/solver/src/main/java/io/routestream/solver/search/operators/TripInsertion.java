package io.routestream.solver.search.operators;

import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/** Inserts a removed stop together with a reload: on a trip of its own, or dividing another. */
final class TripInsertion {
  /** The routes of this many neighbours are tried, beside those that the move has touched. */
  private static final int NEIGHBOURS = 8;

  /** A wide search tries this many routes more. */
  private static final int WIDE_ROUTES = 20;

  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final ConstraintEvaluator constraints;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final IndexSet candidates;

  // The search in progress.
  private int stop;
  private double bestCost;
  private double bestOfConstraints;
  private int bestAfter;
  private int bestPlace;
  private boolean bestReloadsFirst;

  TripInsertion(SearchState state, Rng rng) {
    this.rng = rng;
    editor = state.editor();
    evaluator = state.evaluator();
    constraints = evaluator.constraints();
    routes = editor.routes();
    data = routes.data();
    candidates = new IndexSet(routes.routeSlots());
  }

  /** Inserts a stop and a reload where they add least, if that is less than {@code limit}. */
  boolean place(int removed, double limit, boolean wide) {
    stop = removed;
    bestCost = limit;
    bestAfter = -1;
    chooseRoutes(wide);
    for (int i = 0; i < candidates.size(); i++) {
      int route = candidates.get(i);
      int type = routes.type(route);
      if (routes.size(route) > 0 && data.type(type).mayReload() && data.canServe(type, stop)) {
        onRoute(route, wide);
      }
    }
    if (bestAfter < 0) {
      return false;
    }
    editor.insert(stop, bestAfter);
    editor.insert(editor.spareReload(bestPlace), bestReloadsFirst ? bestAfter : stop);
    evaluator.inserted(routes.routeOf(stop), bestOfConstraints);
    return true;
  }

  /** Adds a reload after a random stop of a route. */
  void split(int route) {
    VehicleType type = data.type(routes.type(route));
    if (routes.size(route) < 2 || !type.mayReload()) {
      return;
    }
    int after = routes.stopAt(route, rng.below(routes.size(route) - 1));
    int reload = editor.spareReload(anyPlace(type));
    if (reload >= 0 && !routes.isLocked(routes.next(after))) {
      editor.insert(reload, after);
    }
  }

  private void chooseRoutes(boolean wide) {
    candidates.clear();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      candidates.add(touched.get(i));
    }
    int[] near = data.neighbours(stop);
    for (int i = 0; i < Math.min(near.length, NEIGHBOURS); i++) {
      if (routes.routeOf(near[i]) >= 0) {
        candidates.add(routes.routeOf(near[i]));
      }
    }
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    for (int i = 0; i < Math.min(slots, wide ? WIDE_ROUTES : 1); i++) {
      candidates.add((first + i) % slots);
    }
  }

  private void onRoute(int route, boolean wide) {
    VehicleType type = data.type(routes.type(route));
    int place = wide && rng.chance(0.5) ? anyPlace(type) : nearestPlace(route, type);
    int reload = editor.spareReload(place);
    if (reload < 0) {
      return;
    }
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      if (!routes.isLocked(routes.next(node))) {
        if (routes.isStop(node)) {
          consider(route, node, reload, stop);
        }
        if (routes.isStop(routes.next(node))) {
          consider(route, node, stop, reload);
        }
      }
    }
  }

  /** Weighs two activities in a row after a node. */
  private void consider(int route, int after, int first, int second) {
    int next = routes.next(after);
    double via =
        routes.leg(route, after, first)
            + routes.leg(route, first, second)
            + routes.leg(route, second, next);
    double plainCost = routes.perLength(route) * (via - routes.arc(after));
    double now = evaluator.ofConstraints(route);
    // A reload may well cure an overload, so all of the route's penalty may be gained.
    if (plainCost - now >= bestCost) {
      return;
    }
    constraints.begin(after);
    constraints.append(first);
    if (plainCost + (constraints.penaltySoFar() - now) >= bestCost) {
      return;
    }
    double ofConstraints = constraints.finish(second, next, bestCost - plainCost + now);
    if (plainCost + (ofConstraints - now) < bestCost) {
      bestCost = plainCost + (ofConstraints - now);
      bestOfConstraints = ofConstraints;
      bestAfter = after;
      bestReloadsFirst = second == stop;
      bestPlace = routes.site(bestReloadsFirst ? first : second);
    }
  }

  private int anyPlace(VehicleType type) {
    return data.stopCount() + type.reloadPlaces().get(rng.below(type.reloadPlaces().size()));
  }

  private int nearestPlace(int route, VehicleType type) {
    LegTable lengths = routes.lengths(route);
    int nearest = -1;
    for (int i = 0; i < type.reloadPlaces().size(); i++) {
      int place = data.stopCount() + type.reloadPlaces().get(i);
      if (nearest < 0 || lengths.into(stop, place) < lengths.into(stop, nearest)) {
        nearest = place;
      }
    }
    return nearest;
  }
}

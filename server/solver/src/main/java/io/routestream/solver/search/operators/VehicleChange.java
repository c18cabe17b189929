package io.routestream.solver.search.operators;

import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/** Changes which vehicles drive the routes that a ruin-and-recreate touches. */
final class VehicleChange {
  /** So many routes are looked at for one that has the type. */
  private static final int MOST_ROUTES = 64;

  /** So many types are looked at for a cheaper one. */
  private static final int MOST_TYPES = 32;

  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final StringRemoval removal;
  private final Rng rng;

  VehicleChange(SearchState state, StringRemoval removal, Rng rng) {
    editor = state.editor();
    evaluator = state.evaluator();
    this.removal = removal;
    this.rng = rng;
    routes = editor.routes();
  }

  /** Gives a route a spare vehicle of another type, or trades with another route. */
  void apply(int route) {
    int own = routes.type(route);
    int type = rng.below(routes.data().typeCount());
    if (type == own || !isFree(route)) {
      return;
    }
    if (editor.spare(type) > 0) {
      editor.retype(route, type);
      return;
    }
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    for (int i = 0; i < Math.min(slots, MOST_ROUTES); i++) {
      int other = (first + i) % slots;
      if (routes.type(other) == type && isFree(other)) {
        removal.ruinRoute(other);
        editor.retype(route, type);
        editor.retype(other, own);
        return;
      }
    }
  }

  /** Gives some touched routes larger spare vehicles, to take the stops of an emptied one. */
  void upsize() {
    SearchData data = routes.data();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      int route = touched.get(i);
      int type = rng.below(data.typeCount());
      boolean larger = data.capacity(type) > data.capacity(routes.type(route));
      if (larger && editor.spare(type) > 0 && isFree(route)) {
        editor.retype(route, type);
      }
    }
  }

  /**
   * Gives each touched route the cheapest spare vehicle that holds its load and drives as it does.
   */
  void downsize() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      int route = touched.get(i);
      int cheapest = isFree(route) ? cheapestType(route) : routes.type(route);
      if (cheapest != routes.type(route)) {
        editor.retype(route, cheapest);
      }
    }
  }

  private int cheapestType(int route) {
    SearchData data = routes.data();
    int cheapest = routes.type(route);
    VehicleType own = data.type(cheapest);
    double least =
        evaluator.drivingCost(cheapest, routes.length(route)) + evaluator.overload(route, 0);
    int count = Math.min(data.typeCount(), MOST_TYPES);
    int first = rng.below(data.typeCount());
    for (int i = 0; i < count; i++) {
      int type = (first + i) % data.typeCount();
      long smaller = routes.load(route) + routes.room(route) - data.capacity(type);
      double cost =
          evaluator.drivingCost(type, routes.length(route)) + evaluator.overload(route, smaller);
      if (cost < least
          && editor.spare(type) > 0
          && data.type(type).start() == own.start()
          && data.type(type).end() == own.end()
          && data.legs().lengths(type) == routes.lengths(route)) {
        cheapest = type;
        least = cost;
      }
    }
    return cheapest;
  }

  /** Whether a route is driven, and no lock ties it to its vehicle. */
  private boolean isFree(int route) {
    return routes.size(route) > 0 && !routes.isLocked(routes.next(routes.head(route)));
  }
}

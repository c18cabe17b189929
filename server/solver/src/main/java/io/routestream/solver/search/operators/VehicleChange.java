package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;

/** During a ruin, gives a route a spare vehicle of another type, or trades with another route. */
final class VehicleChange {
  /** So many routes are looked at for one that has the type. */
  private static final int MOST_ROUTES = 64;

  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final StringRemoval removal;
  private final Rng rng;

  VehicleChange(RouteEditor editor, StringRemoval removal, Rng rng) {
    this.editor = editor;
    this.removal = removal;
    this.rng = rng;
    routes = editor.routes();
  }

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

  /** Whether a route is driven, and no lock ties it to its vehicle. */
  private boolean isFree(int route) {
    return routes.size(route) > 0 && !routes.isLocked(routes.next(routes.head(route)));
  }
}

package io.routestream.solver.search.operators;

import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.SearchState;

/**
 * Exchanges whole trips between two vehicles. That seldom changes the cost, but it changes which
 * trips have time to spare, and so which stops they can take.
 */
public final class TripExchange {
  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final Rng rng;

  public TripExchange(SearchState state, Rng rng) {
    this.state = state;
    this.rng = rng;
    editor = state.editor();
    routes = editor.routes();
  }

  /**
   * Tries to give away a stop's trip, alone or with all that follow it, for as much of another
   * route or for nothing. Keeps the move if it adds less than {@code allowance}.
   */
  public void attempt(int stop, double allowance) {
    int route = routes.routeOf(stop);
    int other = rng.below(editor.slotsInUse());
    if (route < 0 || other == route || routes.size(other) == 0) {
      return;
    }
    int a = cutBefore(stop);
    int b = cutBefore(routes.stopAt(other, rng.below(routes.size(other))));
    b = rng.chance(1.0 / 3) ? tripEnd(b) : b;
    boolean tails = rng.chance(1.0 / 3);
    int lastA = tails ? lastActivity(route) : tripEnd(a);
    int lastB = tails ? lastActivity(other) : rng.chance(0.5) ? tripEnd(b) : b;
    boolean free =
        routes.canCutAfter(a)
            && routes.canCutAfter(b)
            && routes.canCutAfter(lastA)
            && routes.canCutAfter(lastB);
    if (!free || !beginWithReload(route) || !beginWithReload(other)) {
      state.undo();
      return;
    }
    editor.exchangeTails(a, b);
    editor.exchangeTails(lastA, lastB == b ? a : lastB);
    state.settle(allowance);
  }

  /** The head, or the last stop of the trip before a stop's own. */
  private int cutBefore(int stop) {
    int node = routes.tripStart(stop);
    return routes.isReload(node) ? routes.previous(node) : node;
  }

  /** The last stop of the trip that follows a cut, or the cut itself if there is none. */
  private int tripEnd(int cut) {
    int node = routes.isReload(routes.next(cut)) ? routes.next(cut) : cut;
    while (routes.isStop(routes.next(node))) {
      node = routes.next(node);
    }
    return node;
  }

  private int lastActivity(int route) {
    return routes.previous(routes.tail(route));
  }

  /** Makes the first trip like any other. The reload goes again if the trip is still first. */
  private boolean beginWithReload(int route) {
    SearchData data = routes.data();
    VehicleType type = data.type(routes.type(route));
    if (!type.mayReload()) {
      return false;
    }
    int place = type.reloadPlaces().get(rng.below(type.reloadPlaces().size()));
    int reload = editor.spareReload(data.stopCount() + place);
    if (reload >= 0 && routes.canCutAfter(routes.head(route))) {
      editor.insert(reload, routes.head(route));
    }
    return reload >= 0;
  }
}

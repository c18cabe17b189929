package io.routestream.solver.search.operators;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;

/** Builds a plan up from unassigned stops, by steps that each leave it feasible. */
public final class Construction {

  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final GreedyInsertion insertion;

  /** The state's terms must not let constraints bend. */
  public Construction(SearchState state, Rng rng) {
    this.state = state;
    editor = state.editor();
    routes = editor.routes();
    insertion = new GreedyInsertion(state, rng);
  }

  /** Adds an unassigned stop in its cheapest place, if it has one that is worth the price. */
  public void insert(int stop) {
    if (routes.routeOf(stop) != LinkedRoutes.UNASSIGNED) {
      return;
    }
    state.takeUp(stop);
    boolean required = state.required(stop);
    // The place is chosen by an estimate, which may miss a long wait.
    if (!insertion.place(stop, state.absencePrice(stop), true)
        || (!required && state.change() >= 0)) {
      state.undo();
    } else if (!state.keepIfFeasible() && required) {
      serveAlone(stop);
    }
  }

  private void serveAlone(int stop) {
    for (int type = 0; type < routes.data().typeCount(); type++) {
      if (append(-1, type, stop) >= 0) {
        return;
      }
    }
  }

  /**
   * Adds as much of an earlier route as is unassigned and still fits: after the locked beginning
   * that it shares, or else on a spare vehicle of its type.
   */
  public void adopt(Route earlier) {
    int route = earlier.size() > 0 ? routes.routeOf(earlier.activity(0)) : -1;
    int[] stops = earlier.activities();
    if (append(route, earlier.vehicleType(), stops) < 0) {
      for (int stop : stops) {
        route = Math.max(route, append(route, earlier.vehicleType(), stop));
      }
    }
  }

  /**
   * Appends stops to a route, or to a new one if that is negative. Returns it, or -1 on failure.
   */
  private int append(int existing, int type, int... stops) {
    int route = existing >= 0 || editor.spare(type) <= 0 ? existing : state.blankRoute(type);
    if (route < 0) {
      return -1;
    }
    for (int stop : stops) {
      if (routes.routeOf(stop) == LinkedRoutes.UNASSIGNED) {
        state.takeUp(stop);
        editor.insert(stop, routes.previous(routes.tail(route)));
      }
    }
    state.measureTouched();
    return state.keepIfFeasible() && routes.size(route) > 0 ? route : -1;
  }
}

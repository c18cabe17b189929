package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/** Hands all that follows a stop to another vehicle of the type, which is cheap near the depot. */
public final class RouteSplit {
  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;

  public RouteSplit(SearchState state) {
    this.state = state;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
  }

  /** Tries the move, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int stop, double allowance) {
    int route = routes.routeOf(stop);
    if (route < 0 || !routes.isActivity(routes.next(stop)) || !editor.mayOpen(routes.type(route))) {
      return;
    }
    double detour =
        routes.leg(route, stop, routes.tail(route))
            + routes.leg(route, routes.head(route), routes.next(stop))
            - routes.arc(stop);
    double relief = evaluator.overload(route, 0) + evaluator.ofConstraints(route);
    boolean promising = evaluator.drivingCost(routes.type(route), detour) < allowance + relief;
    int blank = promising && routes.canCutAfter(stop) ? state.blankRoute(routes.type(route)) : -1;
    if (blank >= 0) {
      editor.exchangeTails(stop, routes.head(blank));
      state.settle(allowance);
    }
  }
}

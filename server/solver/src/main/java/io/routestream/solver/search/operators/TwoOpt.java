package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/** Reverses a stretch of one route. */
final class TwoOpt {
  /**
   * A reversal gets this share of the allowance. Tangling a route leads nowhere new, and the other
   * moves would spend their time on untangling it.
   */
  private static final double ALLOWANCE_SHARE = 0.6;

  private final SearchState state;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final SearchData data;

  TwoOpt(SearchState state) {
    this.state = state;
    evaluator = state.evaluator();
    routes = state.editor().routes();
    data = routes.data();
  }

  /** Tries to reverse what lies between the cuts after two nodes. */
  void attempt(int a, int b, double allowance) {
    int route = routes.routeOf(a);
    double joined = routes.leg(route, a, b) + routes.leg(route, routes.next(a), routes.next(b));
    double budget =
        ALLOWANCE_SHARE * allowance
            - (joined - routes.arc(a) - routes.arc(b)) * routes.perLength(route);
    if (budget <= 0 || routes.next(a) == b || routes.next(b) == a) {
      return;
    }
    int before = routes.position(a) < routes.position(b) ? a : b;
    int last = before == a ? b : a;
    if (!routes.isLocked(routes.next(before)) && allowed(before, last, budget)) {
      state.editor().reverseBetween(before, routes.next(last));
      state.settle(ALLOWANCE_SHARE * allowance);
    }
  }

  private boolean allowed(int before, int last, double budget) {
    if (data.has(Feature.SHIPMENTS) && holdsShipment(before, last)) {
      return false;
    }
    if (!evaluator.mayBind(routes.routeOf(before))) {
      return true;
    }
    ConstraintEvaluator constraints = evaluator.constraints();
    double limit = budget + evaluator.ofConstraints(routes.routeOf(before));
    constraints.begin(before);
    for (int node = last; node != before; node = routes.previous(node)) {
      constraints.append(node);
      if (constraints.penaltySoFar() >= limit) {
        return false;
      }
    }
    return constraints.finish(ConstraintEvaluator.NONE, routes.next(last), limit) < limit;
  }

  /** Whether both stops of some shipment would be reversed. */
  private boolean holdsShipment(int before, int last) {
    for (int node = last; node != before; node = routes.previous(node)) {
      if (data.isDelivery(node) && routes.position(data.partner(node)) > routes.position(before)) {
        return true;
      }
    }
    return false;
  }
}

package io.routestream.solver.search.operators;

import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Exchanges the tails of two routes, from cuts after nodes {@code a} and {@code b}. If they are
 * opposed, the second route is turned round first.
 */
final class TwoOptStar {
  /** An overload of up to so many typical stops is worth a {@link LoadRepair}. */
  private static final double REPAIRED_STOPS = 1.5;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final LoadRepair repair;
  private final long repairedLoad;

  TwoOptStar(SearchState state) {
    this.state = state;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    repair = new LoadRepair(state);
    repairedLoad = (long) (REPAIRED_STOPS * routes.data().typicalDemand());
  }

  /** What the two new legs at the cuts cost more than the old. */
  double legCost(int a, int b, boolean opposed) {
    int route = routes.routeOf(a);
    int other = routes.routeOf(b);
    double own = routes.leg(route, a, opposed ? b : routes.next(b)) - routes.arc(a);
    double others =
        opposed
            ? routes.leg(other, routes.next(a), routes.next(b))
            : routes.leg(other, b, routes.next(a));
    return own * routes.perLength(route) + (others - routes.arc(b)) * routes.perLength(other);
  }

  /** Whether the cuts break no lock and divide no shipment. */
  boolean mayCut(int a, int b, boolean opposed) {
    return routes.canCutAfter(a)
        && routes.canCutAfter(opposed ? routes.head(routes.routeOf(b)) : b);
  }

  /**
   * Makes the move if it seems to pay, keeps it if it does, and says whether it was made.
   *
   * @param budget the most that the new routes' penalties and constraints may cost
   */
  boolean attempt(int a, int b, boolean opposed, double budget, double allowance) {
    int route = routes.routeOf(a);
    int other = routes.routeOf(b);
    long gained = opposed ? routes.loadThrough(b) : routes.load(other) - routes.loadThrough(b);
    long added = gained - (routes.load(route) - routes.loadThrough(a));
    double overloads = evaluator.overload(route, added) + evaluator.overload(other, -added);
    boolean endsDiffer = routes.type(route) != routes.type(other) && !opposed;
    double left = endsDiffer ? budget - endCost(a, b) - endCost(b, a) : budget;
    boolean repairing = overloads >= left;
    if (left <= 0 || (repairing && !worthRepair(route, other, added))) {
      return false;
    }
    boolean checked = !opposed && (evaluator.mayBind(route) || evaluator.mayBind(other));
    if (checked && !constraintsAllow(a, b, repairing ? left : left - overloads)) {
      return false;
    }
    editor.exchangeTails(a, opposed ? turnRound(editor, b) : b);
    if (!repairing || repair.relieve(added > 0 ? route : other, LoadRepair.NONE, left)) {
      state.settle(allowance);
    } else {
      state.undo();
    }
    return true;
  }

  private boolean worthRepair(int route, int other, long added) {
    return Math.max(added - routes.room(route), -added - routes.room(other)) <= repairedLoad
        && routes.room(route) >= 0
        && routes.room(other) >= 0;
  }

  /** Turns round the route of a cut, and returns the node that the cut then follows. */
  static int turnRound(RouteEditor editor, int node) {
    LinkedRoutes routes = editor.routes();
    int route = routes.routeOf(node);
    int cut = cutWhenTurned(routes, node);
    editor.reverseBetween(routes.head(route), routes.tail(route));
    return cut;
  }

  /** The node that the cut after a node will follow once its route is turned round. */
  static int cutWhenTurned(LinkedRoutes routes, int node) {
    int next = routes.next(node);
    return routes.isActivity(next) ? next : routes.head(routes.routeOf(node));
  }

  /**
   * What it adds that the tail which goes to the route of {@code a} must go to that route's end.
   */
  private double endCost(int a, int b) {
    int route = routes.routeOf(a);
    int oldEnd = routes.tail(routes.routeOf(b));
    int last = routes.next(b) == oldEnd ? a : routes.previous(oldEnd);
    double longer = routes.leg(route, last, routes.tail(route)) - routes.leg(route, last, oldEnd);
    return longer * routes.perLength(route);
  }

  private boolean constraintsAllow(int a, int b, double budget) {
    ConstraintEvaluator constraints = evaluator.constraints();
    constraints.begin(a);
    double left = budget - constraints.finish(ConstraintEvaluator.NONE, routes.next(b), budget);
    if (left <= 0) {
      return false;
    }
    constraints.begin(b);
    return constraints.finish(ConstraintEvaluator.NONE, routes.next(a), left) < left;
  }
}

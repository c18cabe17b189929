package io.routestream.solver.search.operators;

import io.routestream.solver.search.constraints.CostEvaluator;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;

/**
 * The local search: cut an arc at a stop and one at a neighbour, and join the two stops instead. On
 * one route that reverses a stretch (2-opt); on two it exchanges their tails (2-opt*) or, when the
 * loads forbid that, two stretches of about equal load (cross-exchange). These moves shift many
 * stops at once, which reinserting them one by one cannot.
 */
public final class Reconnection {
  private static final int NEIGHBOURS = 10;

  /** Time windows rule out most joins, so more neighbours are needed. */
  private static final int WINDOW_NEIGHBOURS = 30;

  /** Constraints cannot price a turned route beforehand, so under them only this share is tried. */
  private static final double OPPOSED_CHANCE = 0.1;

  /**
   * A reversal gets this share of the allowance. Tangling a route leads nowhere new, and the other
   * moves would spend their time on untangling it.
   */
  private static final double REVERSAL_HEAT = 0.1;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final Rng rng;
  private final SecondCut secondCut;
  private final int reach;

  public Reconnection(SearchState state, Rng rng) {
    this.state = state;
    this.rng = rng;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    secondCut = new SecondCut(routes, evaluator);
    reach = routes.data().hasWindows() ? WINDOW_NEIGHBOURS : NEIGHBOURS;
  }

  /** Tries one move at a stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int stop, double allowance) {
    int[] near = routes.data().neighbours(stop);
    if (near.length == 0) {
      return;
    }
    int choice = rng.below(8 * Math.min(reach, near.length));
    int neighbour = near[choice / 8];
    int route = routes.routeOf(stop);
    int other = routes.routeOf(neighbour);
    if (route < 0 || other < 0) {
      return;
    }
    boolean cutAfter = (choice & 1) == 0;
    boolean opposed = route == other || (choice & 2) == 0;
    int a = cutAfter ? stop : routes.previous(stop);
    int b = cutAfter == opposed ? neighbour : routes.previous(neighbour);
    double joined =
        opposed
            ? routes.distance(a, b) + routes.distance(routes.next(a), routes.next(b))
            : routes.distance(a, routes.next(b)) + routes.distance(b, routes.next(a));
    double change = (joined - routes.arc(a) - routes.arc(b)) * routes.perDistance(route);
    if (route != other) {
      exchange(a, b, opposed, (choice & 4) == 0, allowance - change, allowance);
    } else if (change < REVERSAL_HEAT * allowance && routes.next(a) != b && routes.next(b) != a) {
      reverse(a, b, REVERSAL_HEAT * allowance);
    }
  }

  /** Tries to hand all that follows a stop to another vehicle, which is cheap near the depot. */
  public void attemptSplit(int stop, double allowance) {
    int route = routes.routeOf(stop);
    if (route < 0 || !routes.isStop(routes.next(stop)) || editor.spare(routes.type(route)) <= 0) {
      return;
    }
    double detour =
        routes.distance(stop, routes.tail(route))
            + routes.distance(routes.head(route), routes.next(stop))
            - routes.arc(stop);
    double relief = evaluator.overload(route, 0) + evaluator.rulesPrice(route);
    int blank =
        evaluator.drivingCost(routes.type(route), detour) < allowance + relief
            ? state.blankRoute(routes.type(route))
            : -1;
    if (blank >= 0) {
      editor.exchangeTails(stop, routes.head(blank));
      settle(allowance);
    }
  }

  private void reverse(int a, int b, double allowance) {
    if (routes.position(a) < routes.position(b)) {
      editor.reverseBetween(a, routes.next(b));
    } else {
      editor.reverseBetween(b, routes.next(a));
    }
    settle(allowance);
  }

  /**
   * Exchanges what follows the cuts after two nodes.
   *
   * @param opposed whether the second route is to be turned round first
   * @param onwards on which side of the cuts to look for a second pair
   * @param leeway what is left of the allowance after the new arcs
   */
  private void exchange(
      int a, int b, boolean opposed, boolean onwards, double leeway, double allowance) {
    int route = routes.routeOf(a);
    int other = routes.routeOf(b);
    double budget = leeway + evaluator.overload(route, 0) + evaluator.overload(other, 0);
    if (budget <= 0) {
      return;
    }
    long gained = opposed ? routes.loadThrough(b) : routes.load(other) - routes.loadThrough(b);
    long added = gained - (routes.load(route) - routes.loadThrough(a));
    if (evaluator.hasRules() && !rulesMayAllow(a, b, opposed, budget)) {
      return;
    }
    if (evaluator.overload(route, added) + evaluator.overload(other, -added) < budget) {
      editor.exchangeTails(a, opposed ? turnRound(b) : b);
      settle(allowance);
    } else if (secondCut.find(a, b, onwards, onwards != opposed, budget)) {
      exchangeStretches(a, b, opposed, onwards);
      settle(allowance);
    }
  }

  private boolean rulesMayAllow(int a, int b, boolean opposed, double budget) {
    if (opposed) {
      return rng.chance(OPPOSED_CHANCE);
    }
    double before =
        evaluator.rulesPrice(routes.routeOf(a)) + evaluator.rulesPrice(routes.routeOf(b));
    double after =
        evaluator.rulesPriceOfJoin(a, routes.next(b))
            + evaluator.rulesPriceOfJoin(b, routes.next(a));
    return after - before < budget;
  }

  private void exchangeStretches(int a, int b, boolean opposed, boolean onwards) {
    int secondA = secondCut.first();
    int secondB = opposed ? cutWhenTurned(secondCut.second()) : secondCut.second();
    int firstB = opposed ? turnRound(b) : b;
    if (onwards) {
      editor.exchangeTails(a, firstB);
      editor.exchangeTails(secondA, secondB);
    } else {
      editor.exchangeTails(secondA, secondB);
      editor.exchangeTails(a, firstB);
    }
  }

  /** Turns round the route of a cut, and returns the node that the cut then follows. */
  private int turnRound(int node) {
    int route = routes.routeOf(node);
    int cut = cutWhenTurned(node);
    editor.reverseBetween(routes.head(route), routes.tail(route));
    return cut;
  }

  private int cutWhenTurned(int node) {
    return routes.isStop(routes.next(node)) ? routes.next(node) : routes.head(routes.routeOf(node));
  }

  private void settle(double allowance) {
    state.measureTouched();
    state.settle(allowance);
  }
}

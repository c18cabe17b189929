package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Cuts a leg at a stop and one at a neighbour, and joins the two stops instead. On one route that
 * is a {@link TwoOpt} move; on two it is a {@link TwoOptStar} or else a {@link CrossExchange}.
 * These moves shift many stops at once, which reinserting them one by one cannot.
 */
public final class LocalSearch {
  private static final int NEIGHBOURS = 10;

  /** Time windows rule out most joins, so more neighbours are needed. */
  private static final int WINDOW_NEIGHBOURS = 15;

  /**
   * One of the ways to join a stop and its neighbour.
   *
   * @param cutAfter whether the stop's route is cut after it, or before
   * @param opposed whether the neighbour's route is to be turned round first
   * @param onwards on which side of the cuts a cross-exchange looks for its second pair
   */
  private record Join(boolean cutAfter, boolean opposed, boolean onwards) {}

  private static final Join[] JOINS = {
    new Join(true, true, true), new Join(false, true, true),
    new Join(true, false, true), new Join(false, false, true),
    new Join(true, true, false), new Join(false, true, false),
    new Join(true, false, false), new Join(false, false, false)
  };

  private final LinkedRoutes routes;
  private final CostEvaluator evaluator;
  private final Rng rng;
  private final TwoOpt twoOpt;
  private final TwoOptStar twoOptStar;
  private final CrossExchange crossExchange;
  private final int reach;

  /** Whether a whole route may well be driven backwards. */
  private final boolean reversible;

  public LocalSearch(SearchState state, Rng rng) {
    this.rng = rng;
    routes = state.editor().routes();
    evaluator = state.evaluator();
    twoOpt = new TwoOpt(state);
    twoOptStar = new TwoOptStar(state);
    crossExchange = new CrossExchange(state);
    SearchData data = routes.data();
    reach = data.has(Feature.TIME_WINDOWS) ? WINDOW_NEIGHBOURS : NEIGHBOURS;
    reversible = !data.has(Feature.TIME_WINDOWS) && !data.has(Feature.SHIPMENTS);
  }

  /** Tries one move at a stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int stop, double allowance) {
    int[] near = routes.data().neighbours(stop);
    if (near.length == 0) {
      return;
    }
    int choice = rng.below(JOINS.length * Math.min(reach, near.length));
    int neighbour = near[choice / JOINS.length];
    int route = routes.routeOf(stop);
    int other = routes.routeOf(neighbour);
    if (route < 0 || other < 0) {
      return;
    }
    Join join = JOINS[choice % JOINS.length];
    boolean opposed = route == other || (join.opposed && reversible);
    int a = join.cutAfter ? stop : routes.previous(stop);
    int b = join.cutAfter == opposed ? neighbour : routes.previous(neighbour);
    if (route == other) {
      twoOpt.attempt(a, b, allowance);
      return;
    }
    SearchData data = routes.data();
    if (!opposed && !(data.mayPrecede(a, routes.next(b)) && data.mayPrecede(b, routes.next(a)))) {
      return;
    }
    double overloads = evaluator.overload(route, 0) + evaluator.overload(other, 0);
    double budget = allowance - twoOptStar.legCost(a, b, opposed) + overloads;
    if (evaluator.hasConstraints()) {
      budget += evaluator.ofConstraints(route) + evaluator.ofConstraints(other);
    }
    if (budget > 0 && twoOptStar.mayCut(a, b, opposed)) {
      if (!twoOptStar.attempt(a, b, opposed, budget, allowance)) {
        crossExchange.attempt(a, b, opposed, join.onwards, budget, allowance);
      }
    }
  }
}

package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Moves that join a stop to one of its neighbours. Most shift many stops at once, which reinserting
 * them one by one cannot. Each is kept if it adds less than an allowance.
 */
public final class LocalSearch {
  // How many of the nearest stops each kind of move considers.
  private static final int REVERSAL_NEIGHBOURS = 10;
  private static final int RELOCATION_NEIGHBOURS = 5;
  private static final int EXCHANGE_NEIGHBOURS = 20;

  /**
   * An exchange makes two new legs for two old, and is tried from both. So one of them may use half
   * of the allowance.
   */
  private static final double LEG_ALLOWANCE = 0.5;

  private final LinkedRoutes routes;
  private final SearchData data;
  private final CostEvaluator evaluator;
  private final Rng rng;
  private final TwoOpt twoOpt;
  private final TwoOptStar twoOptStar;
  private final CrossExchange crossExchange;
  private final EjectingInsertion ejectingInsertion;

  /** Whether a whole route may well be driven backwards. */
  private final boolean reversible;

  private final boolean nearestFirst;

  public LocalSearch(SearchState state, Rng rng) {
    this.rng = rng;
    routes = state.editor().routes();
    data = routes.data();
    evaluator = state.evaluator();
    twoOpt = new TwoOpt(state);
    twoOptStar = new TwoOptStar(state);
    crossExchange = new CrossExchange(state);
    ejectingInsertion = new EjectingInsertion(state);
    nearestFirst = !data.has(Feature.TIME_WINDOWS);
    reversible = !data.constrainsOrder();
  }

  /** Tries a {@link TwoOpt} move with a neighbour on the same route. */
  public void reverse(int stop, double allowance) {
    int neighbour = anyNeighbour(stop, REVERSAL_NEIGHBOURS);
    int route = routes.routeOf(stop);
    if (route >= 0 && neighbour != stop && route == routes.routeOf(neighbour)) {
      if (rng.below(2) == 0) {
        twoOpt.attempt(stop, neighbour, allowance);
      } else {
        twoOpt.attempt(routes.previous(stop), routes.previous(neighbour), allowance);
      }
    }
  }

  /** Tries an {@link EjectingInsertion} on a neighbour's route. */
  public void relocate(int stop, double allowance) {
    ejectingInsertion.relocate(stop, anyNeighbour(stop, RELOCATION_NEIGHBOURS), allowance);
  }

  /**
   * Cuts one of a stop's legs, and tries a {@link TwoOptStar} and a {@link CrossExchange} with each
   * neighbour on another route that is near enough, until one is made.
   */
  public void exchange(int stop, double allowance) {
    int route = routes.routeOf(stop);
    if (route < 0) {
      return;
    }
    int choice = rng.below(4);
    boolean cutAfter = choice < 2;
    boolean onwards = choice % 2 == 0;
    int a = cutAfter ? stop : routes.previous(stop);
    LegTable lengths = routes.lengths(route);
    double radius = routes.arc(a) + LEG_ALLOWANCE * allowance / routes.perLength(route);
    int[] near = data.neighbours(stop);
    for (int i = 0; i < Math.min(near.length, EXCHANGE_NEIGHBOURS); i++) {
      int neighbour = near[i];
      boolean far = lengths.between(stop, neighbour) >= radius;
      if (far && nearestFirst) {
        return;
      }
      int other = routes.routeOf(neighbour);
      if (far || other < 0 || other == route) {
        continue;
      }
      int before = routes.previous(neighbour);
      if (join(a, cutAfter ? before : neighbour, false, onwards, allowance)
          || (reversible && join(a, cutAfter ? neighbour : before, true, onwards, allowance))) {
        return;
      }
    }
  }

  /** One of so many nearest stops; the stop itself if it is alone. */
  private int anyNeighbour(int stop, int nearest) {
    int[] near = data.neighbours(stop);
    return near.length == 0 ? stop : near[rng.below(Math.min(nearest, near.length))];
  }

  /** Says whether a move was made at the cuts after two nodes, even if it was then undone. */
  private boolean join(int a, int b, boolean opposed, boolean onwards, double allowance) {
    if (!opposed && !(data.mayPrecede(a, routes.next(b)) && data.mayPrecede(b, routes.next(a)))) {
      return false;
    }
    int route = routes.routeOf(a);
    int other = routes.routeOf(b);
    double overloads = evaluator.overload(route, 0) + evaluator.overload(other, 0);
    double budget = allowance - twoOptStar.legCost(a, b, opposed) + overloads;
    if (evaluator.hasConstraints()) {
      budget += evaluator.ofConstraints(route) + evaluator.ofConstraints(other);
    }
    return budget > 0
        && twoOptStar.mayCut(a, b, opposed)
        && (twoOptStar.attempt(a, b, opposed, budget, allowance)
            || crossExchange.attempt(a, b, opposed, onwards, budget, allowance));
  }
}

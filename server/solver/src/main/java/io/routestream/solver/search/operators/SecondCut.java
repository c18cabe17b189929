package io.routestream.solver.search.operators;

import io.routestream.solver.search.constraints.CostEvaluator;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;

/**
 * Completes a cross-exchange. From a first pair of cuts it walks along both routes, keeping the two
 * stretches' loads so close that both routes would about fit, and finds the cheapest place to cross
 * back.
 */
final class SecondCut {
  /** Longer stretches pay on long routes, and slow the search on all. */
  private static final int LONGEST_STRETCH = 30;

  private static final int MOST_TRIALS = 3 * LONGEST_STRETCH;

  /** Overloads up to this share of a typical demand are priced rather than passed over. */
  private static final double OVERLOAD_TRIED = 0.3;

  private final LinkedRoutes routes;
  private final SearchData data;
  private final CostEvaluator evaluator;
  private final long overloadTried;
  private int first;
  private int second;

  SecondCut(LinkedRoutes routes, CostEvaluator evaluator) {
    this.routes = routes;
    this.evaluator = evaluator;
    data = routes.data();
    overloadTried = (long) (OVERLOAD_TRIED * data.typicalDemand());
  }

  /** The node that the cut found on the first route follows. */
  int first() {
    return first;
  }

  /** The node that the cut found on the second route follows. */
  int second() {
    return second;
  }

  /** Looks, in the given directions from the cuts after two nodes, for cuts within the budget. */
  boolean find(int a, int b, boolean aOnwards, boolean bOnwards, double budget) {
    int routeA = routes.routeOf(a);
    int routeB = routes.routeOf(b);
    long roomA = routes.room(routeA) + overloadTried;
    long roomB = routes.room(routeB) + overloadTried;
    double perDistance = routes.perDistance(routeA);
    double best = budget;
    int endA = step(aOnwards ? a : routes.next(a), aOnwards);
    int shortestB = step(bOnwards ? b : routes.next(b), bOnwards);
    long surplusBeforeB = 0;
    int trials = 0;
    for (int i = 0; i < LONGEST_STRETCH && routes.isStop(endA) && trials < MOST_TRIALS; i++) {
      surplusBeforeB += data.demand(endA);
      int beyondA = step(endA, aOnwards);
      double arcA = routes.arc(aOnwards ? endA : beyondA);
      long surplus = surplusBeforeB;
      for (int endB = shortestB; routes.isStop(endB) && trials < MOST_TRIALS; ) {
        surplus -= data.demand(endB);
        int beyondB = step(endB, bOnwards);
        if (surplus > roomB) {
          shortestB = beyondB;
          surplusBeforeB = surplus;
        } else if (-surplus > roomA) {
          break;
        } else {
          trials++;
          double joined = routes.distance(endA, beyondB) + routes.distance(endB, beyondA);
          double price = perDistance * (joined - arcA - routes.arc(bOnwards ? endB : beyondB));
          if (price < best) {
            price += evaluator.overload(routeA, -surplus) + evaluator.overload(routeB, surplus);
          }
          if (price < best) {
            best = price;
            first = aOnwards ? endA : beyondA;
            second = bOnwards ? endB : beyondB;
          }
        }
        endB = beyondB;
      }
      endA = beyondA;
    }
    return best < budget;
  }

  private int step(int node, boolean onwards) {
    return onwards ? routes.next(node) : routes.previous(node);
  }
}

package io.routestream.solver.search.moves;

import io.routestream.solver.search.rules.Prices;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;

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

  private final Tours tours;
  private final Terrain terrain;
  private final Prices prices;
  private final long overloadTried;
  private int first;
  private int second;

  SecondCut(Tours tours, Prices prices) {
    this.tours = tours;
    this.prices = prices;
    terrain = tours.terrain();
    overloadTried = (long) (OVERLOAD_TRIED * terrain.typicalDemand());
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
    int routeA = tours.routeOf(a);
    int routeB = tours.routeOf(b);
    long roomA = tours.room(routeA) + overloadTried;
    long roomB = tours.room(routeB) + overloadTried;
    double perDistance = tours.perDistance(routeA);
    double best = budget;
    int endA = step(aOnwards ? a : tours.next(a), aOnwards);
    int shortestB = step(bOnwards ? b : tours.next(b), bOnwards);
    long surplusBeforeB = 0;
    int trials = 0;
    for (int i = 0; i < LONGEST_STRETCH && tours.isStop(endA) && trials < MOST_TRIALS; i++) {
      surplusBeforeB += terrain.demand(endA);
      int beyondA = step(endA, aOnwards);
      double arcA = tours.arc(aOnwards ? endA : beyondA);
      long surplus = surplusBeforeB;
      for (int endB = shortestB; tours.isStop(endB) && trials < MOST_TRIALS; ) {
        surplus -= terrain.demand(endB);
        int beyondB = step(endB, bOnwards);
        if (surplus > roomB) {
          shortestB = beyondB;
          surplusBeforeB = surplus;
        } else if (-surplus > roomA) {
          break;
        } else {
          trials++;
          double joined = tours.distance(endA, beyondB) + tours.distance(endB, beyondA);
          double price = perDistance * (joined - arcA - tours.arc(bOnwards ? endB : beyondB));
          if (price < best) {
            price += prices.overload(routeA, -surplus) + prices.overload(routeB, surplus);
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
    return onwards ? tours.next(node) : tours.previous(node);
  }
}

package io.routestream.solver.search.operators;

import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Exchanges two stretches of about equal load between two routes. From a first pair of cuts it
 * walks along both routes, keeping the stretches' loads so close that both routes would about fit,
 * and finds the cheapest place to cross back.
 */
final class CrossExchange {
  /** Longer stretches pay on long routes, and slow the search there. */
  private static final int LONGEST_STRETCH = 100;

  private static final int MOST_TRIALS = 3 * LONGEST_STRETCH;

  /** Overloads up to this share of a typical demand are weighed rather than passed over. */
  private static final double OVERLOAD_TRIED = 0.3;

  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final CostEvaluator evaluator;
  private final long overloadTried;

  // The nodes that the second cuts follow.
  private int secondA;
  private int secondB;

  CrossExchange(SearchState state) {
    this.state = state;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    data = routes.data();
    overloadTried = (long) (OVERLOAD_TRIED * data.typicalDemand());
  }

  /**
   * Tries the move from first cuts that are as in {@link TwoOptStar}, and says whether it was made.
   *
   * @param onwards on which side of the first route's cut its stretch lies
   * @param budget the most that the second cuts and the new routes' penalties may cost
   */
  boolean attempt(int a, int b, boolean opposed, boolean onwards, double budget, double allowance) {
    boolean checked =
        !opposed && (evaluator.mayBind(routes.routeOf(a)) || evaluator.mayBind(routes.routeOf(b)));
    if (checked && !(mayJoin(a, b, onwards, budget) && mayJoin(b, a, onwards, budget))) {
      return false;
    }
    double left = budget - findSecondCuts(a, b, onwards, onwards != opposed, budget);
    if (left <= 0 || !routes.canCutAfter(secondA) || !routes.canCutAfter(secondB)) {
      return false;
    }
    if (checked
        && !(onwards
            ? constraintsAllow(a, secondA, b, secondB, left)
            : constraintsAllow(secondA, a, secondB, b, left))) {
      return false;
    }
    int otherCut = opposed ? TwoOptStar.cutWhenTurned(routes, secondB) : secondB;
    int firstCut = opposed ? TwoOptStar.turnRound(editor, b) : b;
    editor.exchangeTails(onwards ? a : secondA, onwards ? firstCut : otherCut);
    editor.exchangeTails(onwards ? secondA : a, onwards ? otherCut : firstCut);
    state.settle(allowance);
    return true;
  }

  /** Whether the first new leg leaves any hope. Most do not, under time windows. */
  private boolean mayJoin(int a, int b, boolean onwards, double budget) {
    if (!routes.isActivity(routes.next(b))) {
      return !onwards;
    }
    ConstraintEvaluator constraints = evaluator.constraints();
    constraints.begin(a);
    constraints.append(routes.next(b));
    return constraints.penaltySoFar() < budget;
  }

  /** Each stretch follows its first node and ends with its second. */
  private boolean constraintsAllow(int a, int lastA, int b, int lastB, double budget) {
    double left = budget - withStretch(a, b, lastB, lastA, budget);
    return left > 0 && withStretch(b, a, lastA, lastB, left) < left;
  }

  /** The constraints' cost of a route whose stretch, up to {@code lastOut}, is replaced. */
  private double withStretch(int before, int beforeIn, int lastIn, int lastOut, double limit) {
    ConstraintEvaluator constraints = evaluator.constraints();
    constraints.begin(before);
    for (int node = beforeIn; node != lastIn; ) {
      node = routes.next(node);
      constraints.append(node);
    }
    return constraints.finish(ConstraintEvaluator.NONE, routes.next(lastOut), limit);
  }

  /** Looks in the given directions, and returns the least cost found, or else the budget. */
  private double findSecondCuts(int a, int b, boolean aOnwards, boolean bOnwards, double budget) {
    int routeA = routes.routeOf(a);
    int routeB = routes.routeOf(b);
    long roomA = routes.room(routeA) + overloadTried;
    long roomB = routes.room(routeB) + overloadTried;
    double perLength = routes.perLength(routeA);
    LegTable lengths = routes.lengths(routeA);
    double best = budget;
    int endA = step(aOnwards ? a : routes.next(a), aOnwards);
    int shortestB = step(bOnwards ? b : routes.next(b), bOnwards);
    long surplusBeforeB = 0;
    int trials = 0;
    for (int i = 0; i < LONGEST_STRETCH && routes.isActivity(endA) && trials < MOST_TRIALS; i++) {
      surplusBeforeB += data.demand(endA);
      int beyondA = step(endA, aOnwards);
      double arcA = routes.arc(aOnwards ? endA : beyondA);
      long surplus = surplusBeforeB;
      for (int endB = shortestB; routes.isActivity(endB) && trials < MOST_TRIALS; ) {
        surplus -= data.demand(endB);
        int beyondB = step(endB, bOnwards);
        if (surplus > roomB) {
          shortestB = beyondB;
          surplusBeforeB = surplus;
        } else if (-surplus > roomA) {
          break;
        } else {
          trials++;
          double joined =
              lengths.between(routes.site(endA), routes.site(beyondB))
                  + lengths.between(routes.site(endB), routes.site(beyondA));
          double cost = perLength * (joined - arcA - routes.arc(bOnwards ? endB : beyondB));
          if (cost < best) {
            cost += evaluator.overload(routeA, -surplus) + evaluator.overload(routeB, surplus);
          }
          if (cost < best) {
            best = cost;
            secondA = aOnwards ? endA : beyondA;
            secondB = bOnwards ? endB : beyondB;
          }
        }
        endB = beyondB;
      }
      endA = beyondA;
    }
    return best;
  }

  private int step(int node, boolean onwards) {
    return onwards ? routes.next(node) : routes.previous(node);
  }
}

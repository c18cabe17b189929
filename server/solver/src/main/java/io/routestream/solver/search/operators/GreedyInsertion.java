package io.routestream.solver.search.operators;

import io.routestream.solver.search.constraints.CostEvaluator;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.Lengths;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;

/**
 * Finds the cheapest place for a removed stop: beside its neighbours, on the routes that the move
 * has touched, or on a new route. Its work does not grow with the size of the plan.
 */
final class GreedyInsertion {
  private static final int NEIGHBOURS = 24;

  /** So many neighbours are tried even when they are farther than the best place is dear. */
  private static final int FEWEST_NEIGHBOURS = 4;

  /** One in so many better places is overlooked, so that one ruin can be mended in many ways. */
  private static final double MEAN_BLINK_INTERVAL = 100;

  /**
   * Constraints may forbid every place beside a neighbour, so routes this short are tried all
   * along.
   */
  private static final int SHORT_ROUTE = 10;

  /** A wide search looks at about this many places on routes anywhere. */
  private static final int WIDE_PLACES = 400;

  /** Of a fleet with more types, a quick search tries this many for a new route. */
  private static final int QUICK_TYPES = 6;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Lengths lengths;
  private final Rng rng;
  private final boolean hasRules;
  private int untilBlink = Integer.MAX_VALUE;

  // The search in progress.
  private int stop;
  private boolean thorough;
  private double bestPrice;
  private int bestAfter;
  private int bestNewType;

  GreedyInsertion(SearchState state, Rng rng) {
    this.state = state;
    this.rng = rng;
    editor = state.editor();
    evaluator = state.evaluator();
    routes = editor.routes();
    data = routes.data();
    lengths = data.lengths();
    hasRules = evaluator.hasRules();
  }

  /** From now on, some places are overlooked. */
  void startBlinking() {
    untilBlink = 1 + (int) (MEAN_BLINK_INTERVAL * rng.exponential());
  }

  /**
   * Inserts a stop where it adds least, if that is less than {@code limit}, and says whether it
   * did.
   *
   * @param wide whether to look far afield, and without supposing that a detour is never a gain
   */
  boolean place(int removedStop, double limit, boolean wide) {
    begin(removedStop, limit, wide);
    besideNeighbours();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      onRoute(touched.get(i), hasRules && (wide || routes.size(touched.get(i)) <= SHORT_ROUTE));
    }
    if (wide) {
      farAfield();
    }
    int types = data.typeCount();
    int first = types > QUICK_TYPES ? rng.below(types) : 0;
    for (int i = 0; i < (wide ? types : Math.min(types, QUICK_TYPES)); i++) {
      onNewRoute(first + i < types ? first + i : first + i - types);
    }
    return insertAtBest();
  }

  /** Starts a route of the given type with a stop, whatever the vehicle costs, if rules allow. */
  boolean open(int removedStop, int type) {
    begin(removedStop, Double.POSITIVE_INFINITY, false);
    onNewRoute(type);
    return insertAtBest();
  }

  private void begin(int removedStop, double limit, boolean wide) {
    stop = removedStop;
    thorough = wide;
    bestPrice = limit;
    bestAfter = -1;
    bestNewType = -1;
  }

  private boolean insertAtBest() {
    if (bestNewType >= 0) {
      bestAfter = routes.head(state.blankRoute(bestNewType));
    }
    if (bestAfter < 0) {
      return false;
    }
    editor.insert(stop, bestAfter);
    evaluator.measureInserted(stop);
    return true;
  }

  private void besideNeighbours() {
    int[] near = data.neighbours(stop);
    long demand = data.demand(stop);
    int count = thorough ? near.length : Math.min(near.length, NEIGHBOURS);
    for (int i = 0; i < count; i++) {
      int neighbour = near[i];
      int route = routes.routeOf(neighbour);
      if (route < 0) {
        continue;
      }
      double overload = evaluator.extraOverload(route, demand);
      if (overload >= bestPrice) {
        continue;
      }
      double perDistance = routes.perDistance(route);
      double out = lengths.between(stop, neighbour);
      if (i >= FEWEST_NEIGHBOURS && bestAfter >= 0 && out * perDistance > bestPrice && !thorough) {
        return;
      }
      int before = routes.previous(neighbour);
      double in = lengths.into(stop, neighbour);
      consider(neighbour, in + lengthFromStop(routes.next(neighbour)), perDistance, overload);
      consider(before, lengths.into(stop, routes.site(before)) + out, perDistance, overload);
    }
  }

  /** Tries every place on a route, or only its two ends, where no neighbour list leads. */
  private void onRoute(int route, boolean everywhere) {
    double overload = evaluator.extraOverload(route, data.demand(stop));
    if (overload >= bestPrice || routes.size(route) == 0) {
      return;
    }
    double perDistance = routes.perDistance(route);
    int last = routes.previous(routes.tail(route));
    consider(routes.head(route), perDistance, overload);
    consider(last, perDistance, overload);
    if (everywhere) {
      int node = routes.next(routes.head(route));
      for (int i = 0; i < WIDE_PLACES && node != last; i++, node = routes.next(node)) {
        consider(node, perDistance, overload);
      }
    }
  }

  private void farAfield() {
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    int places = 0;
    for (int i = 0; i < slots && places < WIDE_PLACES; i++) {
      int route = (first + i) % slots;
      boolean hasRoom = evaluator.extraOverload(route, data.demand(stop)) < bestPrice;
      places += hasRoom ? routes.size(route) + 1 : 1;
      onRoute(route, true);
    }
  }

  private void onNewRoute(int type) {
    double length =
        lengths.into(stop, data.type(type).start()) + lengths.between(stop, data.type(type).end());
    double price = evaluator.drivingCost(type, length);
    if (price >= bestPrice || editor.spare(type) <= 0) {
      return;
    }
    int route = state.blankRoute(type);
    if (route < 0) {
      return;
    }
    price += evaluator.extraOverload(route, data.demand(stop));
    if (hasRules) {
      double detour = length - routes.length(route);
      price += evaluator.extraByRules(stop, routes.head(route), detour, bestPrice - price);
    }
    if (price < bestPrice) {
      bestPrice = price;
      bestNewType = type;
    }
  }

  private double lengthFromStop(int node) {
    return lengths.between(stop, routes.site(node));
  }

  private void consider(int after, double perDistance, double overload) {
    double via = lengths.into(stop, routes.site(after)) + lengthFromStop(routes.next(after));
    consider(after, via, perDistance, overload);
  }

  /** Weighs the place after a node, where the way through the stop has length {@code via}. */
  private void consider(int after, double via, double perDistance, double overload) {
    double detour = via - routes.arc(after);
    double price = overload + perDistance * detour;
    if (hasRules && (price < bestPrice || thorough)) {
      price += evaluator.extraByRules(stop, after, detour, bestPrice - price);
    }
    if (price < bestPrice) {
      if (--untilBlink > 0) {
        bestPrice = price;
        bestAfter = after;
      } else {
        startBlinking();
      }
    }
  }
}

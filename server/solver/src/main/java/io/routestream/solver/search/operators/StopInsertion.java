package io.routestream.solver.search.operators;

import io.routestream.solver.model.Commitment;
import io.routestream.solver.model.Feature;
import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;

/**
 * Finds the cheapest place for a removed stop: beside its neighbours, on the routes that the move
 * has touched, or on a new route. Its work does not grow with the size of the plan.
 */
final class StopInsertion {
  private static final int NEIGHBOURS = 24;

  /** So many neighbours are tried even when they are farther than the best place is dear. */
  private static final int FEWEST_NEIGHBOURS = 4;

  /** Constraints may forbid every place beside a neighbour, so short routes are tried all along. */
  private static final int SHORT_ROUTE = 10;

  /** Up to this size, trying all of the one possible route is quicker than trying neighbours. */
  private static final int SHORT_CARRIER_ROUTE = 40;

  /** A wide search looks at about this many places on routes anywhere. */
  private static final int WIDE_PLACES = 400;

  /** Of a fleet with more types, a quick search tries this many for a new route. */
  static final int QUICK_TYPES = 6;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final ConstraintEvaluator constraints;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final Blinks blinks;
  private final boolean constrained;

  /** The search in which the place after each node was last put to the constraints. */
  private final int[] askedIn;

  private int searches;

  // The search in progress.
  private int stop;
  private boolean thorough;
  private boolean mayGain;

  private double bestCost;
  private double bestOfConstraints;
  private int bestAfter;
  private int bestNewType;

  StopInsertion(SearchState state, Rng rng, Blinks blinks) {
    this.state = state;
    this.rng = rng;
    this.blinks = blinks;
    editor = state.editor();
    evaluator = state.evaluator();
    constraints = evaluator.constraints();
    routes = editor.routes();
    data = routes.data();
    constrained = evaluator.hasConstraints() || data.has(Feature.LOCKED_STOPS);
    askedIn = new int[constrained ? routes.nodeCount() : 0];
  }

  /** Looks for a place that adds less than {@code limit}. Returns what it adds, or the limit. */
  double find(int removed, double limit, boolean wide) {
    begin(removed, limit, wide);
    if (data.has(Feature.VEHICLES_OUT)
        && data.stop(stop).commitment().carrier() != Commitment.NO_TYPE) {
      onCarrier(data.stop(stop).commitment().carrier());
      return bestCost;
    }
    besideNeighbours();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      int route = touched.get(i);
      boolean isShort = routes.size(route) <= SHORT_ROUTE;
      onRoute(route, constrained && (wide || (isShort && evaluator.mayBind(route))));
    }
    if (wide) {
      farAfield();
    }
    IndexSet toOpen = editor.typesToOpen();
    int types = toOpen.size();
    int first = types > QUICK_TYPES ? rng.below(types) : 0;
    for (int i = 0; i < (wide ? types : Math.min(types, QUICK_TYPES)); i++) {
      onNewRoute(toOpen.get(first + i < types ? first + i : first + i - types));
    }
    return bestCost;
  }

  /** Inserts the stop in the place that was found, and says whether there was one. */
  boolean insertAtBest() {
    if (bestNewType >= 0) {
      bestAfter = routes.head(state.blankRoute(bestNewType));
    }
    if (bestAfter < 0) {
      return false;
    }
    editor.insert(stop, bestAfter);
    evaluator.inserted(routes.routeOf(stop), bestOfConstraints);
    return true;
  }

  boolean open(int removed, int type) {
    begin(removed, Double.POSITIVE_INFINITY, false);
    onNewRoute(type);
    return insertAtBest();
  }

  /** Inserts the delivery of a shipment that a locked stop has picked up. */
  boolean placeAfterLockedPickup(int delivery, double limit) {
    begin(delivery, limit, true);
    onRoute(routes.routeOf(data.partner(delivery)), true);
    return insertAtBest();
  }

  private void begin(int removed, double limit, boolean wide) {
    stop = removed;
    thorough = wide;
    mayGain = wide || constraints.hasCosts();

    bestCost = limit;
    bestAfter = -1;
    bestNewType = -1;
    searches++;
  }

  /** The stop's goods are on board, so only one route can take it. */
  private void onCarrier(int type) {
    int route = routes.routeOf(data.type(type).start());
    if (route < 0) {
      return;
    }
    boolean everywhere = thorough || routes.size(route) <= SHORT_CARRIER_ROUTE;
    if (!everywhere) {
      besideNeighbours();
    }
    onRoute(route, everywhere);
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
      if (hopeless(route, overload)) {
        continue;
      }
      LegTable lengths = routes.lengths(route);
      double perLength = routes.perLength(route);
      double out = lengths.between(stop, neighbour);
      if (i >= FEWEST_NEIGHBOURS && bestAfter >= 0 && out * perLength > bestCost && !thorough) {
        return;
      }
      int before = routes.previous(neighbour);
      double onwards = lengths.between(stop, routes.site(routes.next(neighbour)));
      consider(neighbour, lengths.into(stop, neighbour) + onwards, perLength, overload);
      consider(before, lengths.into(stop, routes.site(before)) + out, perLength, overload);
    }
  }

  /** Tries every place on a route, or only its two ends, where no neighbour list leads. */
  private void onRoute(int route, boolean everywhere) {
    double overload = evaluator.extraOverload(route, data.demand(stop));
    if (routes.size(route) == 0 || hopeless(route, overload)) {
      return;
    }
    int last = routes.previous(routes.tail(route));
    considerOn(route, routes.head(route), overload);
    considerOn(route, last, overload);
    if (everywhere) {
      int node = routes.next(routes.head(route));
      for (int i = 0; i < WIDE_PLACES && node != last; i++, node = routes.next(node)) {
        considerOn(route, node, overload);
      }
    }
  }

  private void farAfield() {
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    int places = 0;
    for (int i = 0; i < slots && places < WIDE_PLACES; i++) {
      int route = (first + i) % slots;
      boolean hasRoom = evaluator.extraOverload(route, data.demand(stop)) < bestCost;
      places += hasRoom ? routes.size(route) + 1 : 1;
      onRoute(route, true);
    }
  }

  private void onNewRoute(int type) {
    LegTable lengths = data.legs().lengths(type);
    double length =
        lengths.into(stop, data.type(type).start()) + lengths.between(stop, data.type(type).end());
    double cost = evaluator.drivingCost(type, length);
    if (cost >= bestCost || !editor.mayOpen(type) || !data.canServe(type, stop)) {
      return;
    }
    int route = state.blankRoute(type);
    if (route < 0) {
      return;
    }
    cost += evaluator.extraOverload(route, data.demand(stop));
    double ofConstraints =
        evaluator.hasConstraints()
            ? constraints.withActivity(stop, routes.head(route), bestCost - cost)
            : 0;
    if (cost + ofConstraints < bestCost) {
      bestCost = cost + ofConstraints;
      bestOfConstraints = ofConstraints;
      bestNewType = type;
    }
  }

  private boolean hopeless(int route, double overload) {
    return overload >= bestCost
        && (!mayGain || overload - evaluator.recoverable(route) >= bestCost);
  }

  private void considerOn(int route, int after, double overload) {
    LegTable lengths = routes.lengths(route);
    double via =
        lengths.into(stop, routes.site(after))
            + lengths.between(stop, routes.site(routes.next(after)));
    consider(after, via, routes.perLength(route), overload);
  }

  /** Weighs the place after a node, where the way through the stop has length {@code via}. */
  private void consider(int after, double via, double perLength, double overload) {
    double cost = overload + perLength * (via - routes.arc(after));
    if (constrained && (cost < bestCost || mayGain)) {
      considerConstraints(after, cost);
    } else if (cost < bestCost && !blinks.now()) {
      bestCost = cost;
      bestAfter = after;
    }
  }

  private void considerConstraints(int after, double plainCost) {
    int route = routes.routeOf(after);
    double mostGain = thorough ? evaluator.ofConstraints(route) : evaluator.recoverable(route);
    if (plainCost - mostGain >= bestCost || askedIn[after] == searches) {
      return;
    }
    askedIn[after] = searches;
    int next = routes.next(after);
    if (!data.mayPrecede(after, stop)
        || !data.mayPrecede(stop, next)
        || routes.isLocked(next)
        || !data.canServe(routes.type(route), stop)) {
      return;
    }
    double base = plainCost - evaluator.ofConstraints(route);
    double ofConstraints =
        (thorough ? evaluator.hasConstraints() : evaluator.mayBind(route))
            ? constraints.withActivity(stop, after, bestCost - base)
            : 0;
    double cost = plainCost + (ofConstraints - evaluator.ofConstraints(route));
    if (cost < bestCost && !blinks.now()) {
      bestCost = cost;
      bestOfConstraints = ofConstraints;
      bestAfter = after;
    }
  }
}

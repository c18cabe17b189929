package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.constraints.ConstraintEvaluator;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LegTable;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.CostEvaluator;
import io.routestream.solver.search.state.SearchState;
import java.util.List;

/**
 * Finds the cheapest two places for a removed shipment: on the routes that pass near its stops, on
 * those that the move has touched, or on a new route.
 */
final class ShipmentInsertion {
  /** How many routes are tried for being near, beside those that the move has touched. */
  private static final int NEAR_ROUTES = 6;

  /** A wide search tries about this many routes. */
  private static final int WIDE_ROUTES = 40;

  /** On a route this short, a wide search does not suppose that a detour is never a gain. */
  private static final int SHORT_ROUTE = 10;

  private final SearchState state;
  private final RouteEditor editor;
  private final CostEvaluator evaluator;
  private final ConstraintEvaluator constraints;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final Blinks blinks;
  private final IndexSet candidates;

  // The route in hand, by position: its nodes, what the delivery adds after each, and the least of
  // that from each on.
  private final int[] nodes;
  private final double[] deliveryCost;
  private final double[] leastDeliveryCost;
  private boolean exhaustive;
  private double mostGain;

  // The search in progress.
  private int pickup;
  private int delivery;
  private double bestCost;
  private double bestOfConstraints;
  private int pickupAfter;
  private int deliveryAfter;
  private int bestNewType;
  private int bestReloadPlace;

  ShipmentInsertion(SearchState state, Rng rng, Blinks blinks) {
    this.state = state;
    this.rng = rng;
    this.blinks = blinks;
    editor = state.editor();
    evaluator = state.evaluator();
    constraints = evaluator.constraints();
    routes = editor.routes();
    data = routes.data();
    boolean used = data.has(Feature.SHIPMENTS);
    candidates = new IndexSet(used ? routes.routeSlots() : 0);
    nodes = new int[used ? data.activityCount() + 2 : 0];
    deliveryCost = new double[nodes.length];
    leastDeliveryCost = new double[nodes.length];
  }

  /** Inserts a shipment where it adds least, if that is less than {@code limit}. */
  boolean place(int request, double limit, boolean wide) {
    begin(request, limit);
    chooseRoutes(wide);
    for (int i = 0; i < candidates.size(); i++) {
      if (routes.size(candidates.get(i)) > 0) {
        onRoute(candidates.get(i), 0, wide);
      }
    }
    IndexSet toOpen = editor.typesToOpen();
    int types = toOpen.size();
    int first = rng.below(types);
    for (int i = 0; i < (wide ? types : Math.min(types, StopInsertion.QUICK_TYPES)); i++) {
      onNewRoute(toOpen.get((first + i) % types), wide);
    }
    return insertAtBest();
  }

  boolean open(int request, int type) {
    begin(request, Double.POSITIVE_INFINITY);
    onNewRoute(type, false);
    return insertAtBest();
  }

  private void begin(int request, double limit) {
    pickup = request;
    delivery = data.partner(request);
    bestCost = limit;
    pickupAfter = -1;
    bestNewType = -1;
  }

  private void chooseRoutes(boolean wide) {
    candidates.clear();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      candidates.add(touched.get(i));
    }
    int most = wide ? WIDE_ROUTES : touched.size() + NEAR_ROUTES;
    int[] nearPickup = data.neighbours(pickup);
    int[] nearDelivery = data.neighbours(delivery);
    for (int i = 0; i < nearPickup.length && candidates.size() < most; i++) {
      addRouteOf(nearPickup[i]);
      addRouteOf(nearDelivery[i]);
    }
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    for (int i = 0; i < slots && candidates.size() < most; i++) {
      candidates.add((first + i) % slots);
    }
  }

  private void addRouteOf(int stop) {
    if (routes.routeOf(stop) >= 0) {
      candidates.add(routes.routeOf(stop));
    }
  }

  private void onNewRoute(int type, boolean wide) {
    int route =
        editor.mayOpen(type) && evaluator.drivingCost(type, 0) < bestCost
            ? state.blankRoute(type)
            : -1;
    double before = bestCost;
    if (route >= 0) {
      onRoute(route, evaluator.drivingCost(type, routes.length(route)), false);
    }
    if (route >= 0 && wide && data.type(type).mayReload()) {
      withReloadBetween(route);
    }
    bestNewType = bestCost < before ? type : bestNewType;
  }

  /** On a new route. The stops' own demands and release times may call for it. */
  private void withReloadBetween(int route) {
    List<Integer> places = data.type(routes.type(route)).reloadPlaces();
    int place = data.stopCount() + places.get(rng.below(places.size()));
    int reload = editor.spareReload(place);
    if (reload < 0) {
      return;
    }
    double length =
        routes.leg(route, routes.head(route), pickup)
            + routes.leg(route, pickup, reload)
            + routes.leg(route, reload, delivery)
            + routes.leg(route, delivery, routes.tail(route));
    double before = bestCost;
    constraints.begin(routes.head(route));
    constraints.append(pickup);
    constraints.append(reload);
    double plainCost = evaluator.drivingCost(routes.type(route), length);
    consider(route, routes.head(route), pickup, routes.tail(route), plainCost);
    bestReloadPlace = bestCost < before ? place : bestReloadPlace;
  }

  /** Tries every pair of places that could beat the best, with {@code opening} added to each. */
  private void onRoute(int route, double opening, boolean wide) {
    if (!data.canServe(routes.type(route), pickup)
        || !data.canServe(routes.type(route), delivery)) {
      return;
    }
    long demand = data.demand(pickup) + data.demand(delivery);
    double base = opening + evaluator.extraOverload(route, demand);
    exhaustive = routes.size(route) == 0 || (wide && routes.size(route) <= SHORT_ROUTE);
    mostGain = exhaustive ? evaluator.ofConstraints(route) : evaluator.recoverable(route);
    constraints.sumUp(route);
    int count = listPlaces(route, base);
    LegTable lengths = routes.lengths(route);
    for (int i = 0; i < count && leastDeliveryCost[i] < Double.POSITIVE_INFINITY; i++) {
      int after = nodes[i];
      int next = nodes[i + 1];
      if (routes.isLocked(next) || (!exhaustive && constraints.outOfOrder(pickup, after))) {
        continue;
      }
      double there = lengths.into(pickup, routes.site(after)) - routes.arc(after);
      double onwards = lengths.between(pickup, delivery) + routes.leg(route, delivery, next);
      double together = base + routes.perLength(route) * (there + onwards);
      double apart = base + routes.perLength(route) * (there + routes.leg(route, pickup, next));
      double least = Math.min(together, apart + leastDeliveryCost[i + 1]);
      if (mayPay(least) && mayPay(least + extraLateness(route, pickup, after))) {
        withPickupAt(route, i, together, apart);
      }
    }
  }

  /** The legs cost {@code together} if the delivery comes next, or else {@code apart} and more. */
  private void withPickupAt(int route, int i, double together, double apart) {
    constraints.begin(nodes[i]);
    constraints.append(pickup);
    if (mayPay(together) && deliveryCost[i] < Double.POSITIVE_INFINITY) {
      consider(route, nodes[i], pickup, nodes[i + 1], together);
    }
    for (int j = i + 1; mayPay(apart + leastDeliveryCost[j]); j++) {
      if (!mayGoOn(route, apart + leastDeliveryCost[j])) {
        return;
      }
      constraints.append(nodes[j]);
      if (mayPay(apart + deliveryCost[j])) {
        consider(route, nodes[i], nodes[j], nodes[j + 1], apart + deliveryCost[j]);
      }
    }
  }

  /** Fills the arrays for a route, and returns its number of places. */
  private int listPlaces(int route, double base) {
    LegTable lengths = routes.lengths(route);
    int count = 0;
    for (int node = routes.head(route); node != routes.tail(route); node = routes.next(node)) {
      double cost = Double.POSITIVE_INFINITY;
      if (exhaustive || !constraints.outOfOrder(delivery, node)) {
        double via =
            lengths.into(delivery, routes.site(node))
                + lengths.between(delivery, routes.site(routes.next(node)));
        cost = routes.perLength(route) * (via - routes.arc(node));
      }
      boolean possible =
          exhaustive
              || (mayPay(base + cost)
                  && mayPay(base + cost + extraLateness(route, delivery, node)));
      deliveryCost[count] = possible ? cost : Double.POSITIVE_INFINITY;
      nodes[count++] = node;
    }
    nodes[count] = routes.tail(route);
    double least = Double.POSITIVE_INFINITY;
    leastDeliveryCost[count] = least;
    for (int i = count - 1; i >= 0; i--) {
      least = deliveryCost[i] < least ? deliveryCost[i] : least;
      leastDeliveryCost[i] = least;
    }
    return count;
  }

  /** What one of the stops alone would add for lateness. The other seldom takes any of it away. */
  private double extraLateness(int route, int stop, int after) {
    return exhaustive
        ? 0
        : Math.max(0, constraints.latePenalty(stop, after) - evaluator.ofConstraints(route));
  }

  private boolean mayPay(double cost) {
    return cost - mostGain < bestCost;
  }

  private boolean mayGoOn(int route, double plainCost) {
    return plainCost + (constraints.penaltySoFar() - evaluator.ofConstraints(route)) < bestCost;
  }

  /** Finishes the proposal, which ends at {@code last}, with the delivery and then {@code next}. */
  private void consider(int route, int beforePickup, int last, int next, double plainCost) {
    double now = evaluator.ofConstraints(route);
    double ofConstraints = constraints.finish(delivery, next, bestCost - plainCost + now);
    double cost = plainCost + (ofConstraints - now);
    if (cost < bestCost && (routes.size(route) == 0 || !blinks.now())) {
      bestCost = cost;
      bestOfConstraints = ofConstraints;
      pickupAfter = beforePickup;
      deliveryAfter = last;
      bestReloadPlace = -1;
    }
  }

  private boolean insertAtBest() {
    if (bestNewType >= 0) {
      pickupAfter = routes.head(state.blankRoute(bestNewType));
    }
    if (pickupAfter < 0) {
      return false;
    }
    editor.insert(pickup, pickupAfter);
    editor.insert(delivery, deliveryAfter);
    if (bestReloadPlace >= 0) {
      editor.insert(editor.spareReload(bestReloadPlace), pickup);
    }
    evaluator.inserted(routes.routeOf(pickup), bestOfConstraints);
    return true;
  }
}

package io.routestream.solver.search.moves;

import io.routestream.solver.search.rules.Ledger;
import io.routestream.solver.search.rules.Prices;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.IndexSet;
import io.routestream.solver.search.tours.Lengths;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;

/**
 * Finds the cheapest place for a lifted stop: beside its neighbours, on the routes that the move
 * has touched, or on a new route. Its work does not grow with the size of the plan.
 */
final class PlaceFinder {
  private static final int NEIGHBOURS = 24;

  /** So many neighbours are tried even when they are farther than the best place is dear. */
  private static final int FEWEST_NEIGHBOURS = 4;

  /** One in so many better places is overlooked, so that one ruin can be mended in many ways. */
  private static final double MEAN_BLINK_INTERVAL = 100;

  /** Rules may forbid every place beside a neighbour, so routes this short are tried all along. */
  private static final int SHORT_ROUTE = 10;

  /** A wide search looks at about this many places on routes anywhere. */
  private static final int WIDE_PLACES = 400;

  /** Of a fleet with more types, a quick search tries this many for a new route. */
  private static final int QUICK_TYPES = 6;

  private final Ledger ledger;
  private final Editor editor;
  private final Prices prices;
  private final Tours tours;
  private final Terrain terrain;
  private final Lengths lengths;
  private final Dice dice;
  private final boolean hasRules;
  private int untilBlink = Integer.MAX_VALUE;

  // The search in progress.
  private int stop;
  private boolean thorough;
  private double bestPrice;
  private int bestAfter;
  private int bestNewType;

  PlaceFinder(Ledger ledger, Dice dice) {
    this.ledger = ledger;
    this.dice = dice;
    editor = ledger.editor();
    prices = ledger.prices();
    tours = editor.tours();
    terrain = tours.terrain();
    lengths = terrain.lengths();
    hasRules = prices.hasRules();
  }

  /** From now on, some places are overlooked. */
  void startBlinking() {
    untilBlink = 1 + (int) (MEAN_BLINK_INTERVAL * dice.exponential());
  }

  /**
   * Inserts a stop where it adds least, if that is less than {@code limit}, and says whether it
   * did.
   *
   * @param wide whether to look far afield, and without supposing that a detour is never a gain
   */
  boolean place(int liftedStop, double limit, boolean wide) {
    begin(liftedStop, limit, wide);
    besideNeighbours();
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      onRoute(touched.get(i), hasRules && (wide || tours.size(touched.get(i)) <= SHORT_ROUTE));
    }
    if (wide) {
      farAfield();
    }
    int types = terrain.typeCount();
    int first = types > QUICK_TYPES ? dice.below(types) : 0;
    for (int i = 0; i < (wide ? types : Math.min(types, QUICK_TYPES)); i++) {
      onNewRoute(first + i < types ? first + i : first + i - types);
    }
    return insertAtBest();
  }

  /** Starts a route of the given type with a stop, whatever the vehicle costs, if rules allow. */
  boolean open(int liftedStop, int type) {
    begin(liftedStop, Double.POSITIVE_INFINITY, false);
    onNewRoute(type);
    return insertAtBest();
  }

  private void begin(int liftedStop, double limit, boolean wide) {
    stop = liftedStop;
    thorough = wide;
    bestPrice = limit;
    bestAfter = -1;
    bestNewType = -1;
  }

  private boolean insertAtBest() {
    if (bestNewType >= 0) {
      bestAfter = tours.head(ledger.blankRoute(bestNewType));
    }
    if (bestAfter < 0) {
      return false;
    }
    editor.insert(stop, bestAfter);
    prices.measureInserted(stop);
    return true;
  }

  private void besideNeighbours() {
    int[] near = terrain.neighbours(stop);
    long demand = terrain.demand(stop);
    int count = thorough ? near.length : Math.min(near.length, NEIGHBOURS);
    for (int i = 0; i < count; i++) {
      int neighbour = near[i];
      int route = tours.routeOf(neighbour);
      if (route < 0) {
        continue;
      }
      double overload = prices.extraOverload(route, demand);
      if (overload >= bestPrice) {
        continue;
      }
      double perDistance = tours.perDistance(route);
      double out = lengths.between(stop, neighbour);
      if (i >= FEWEST_NEIGHBOURS && bestAfter >= 0 && out * perDistance > bestPrice && !thorough) {
        return;
      }
      int before = tours.previous(neighbour);
      double in = lengths.into(stop, neighbour);
      consider(neighbour, in + lengthFromStop(tours.next(neighbour)), perDistance, overload);
      consider(before, lengths.into(stop, tours.site(before)) + out, perDistance, overload);
    }
  }

  /** Tries every place on a route, or only its two ends, where no neighbour list leads. */
  private void onRoute(int route, boolean everywhere) {
    double overload = prices.extraOverload(route, terrain.demand(stop));
    if (overload >= bestPrice || tours.size(route) == 0) {
      return;
    }
    double perDistance = tours.perDistance(route);
    int last = tours.previous(tours.tail(route));
    consider(tours.head(route), perDistance, overload);
    consider(last, perDistance, overload);
    if (everywhere) {
      int node = tours.next(tours.head(route));
      for (int i = 0; i < WIDE_PLACES && node != last; i++, node = tours.next(node)) {
        consider(node, perDistance, overload);
      }
    }
  }

  private void farAfield() {
    int slots = editor.slotsInUse();
    int first = dice.below(slots);
    int places = 0;
    for (int i = 0; i < slots && places < WIDE_PLACES; i++) {
      int route = (first + i) % slots;
      boolean hasRoom = prices.extraOverload(route, terrain.demand(stop)) < bestPrice;
      places += hasRoom ? tours.size(route) + 1 : 1;
      onRoute(route, true);
    }
  }

  private void onNewRoute(int type) {
    double length =
        lengths.into(stop, terrain.type(type).start())
            + lengths.between(stop, terrain.type(type).end());
    double price = prices.drivingCost(type, length);
    if (price >= bestPrice || editor.spare(type) <= 0) {
      return;
    }
    int route = ledger.blankRoute(type);
    if (route < 0) {
      return;
    }
    price += prices.extraOverload(route, terrain.demand(stop));
    if (hasRules) {
      double detour = length - tours.length(route);
      price += prices.extraByRules(stop, tours.head(route), detour, bestPrice - price);
    }
    if (price < bestPrice) {
      bestPrice = price;
      bestNewType = type;
    }
  }

  private double lengthFromStop(int node) {
    return lengths.between(stop, tours.site(node));
  }

  private void consider(int after, double perDistance, double overload) {
    double via = lengths.into(stop, tours.site(after)) + lengthFromStop(tours.next(after));
    consider(after, via, perDistance, overload);
  }

  /** Weighs the place after a node, where the way through the stop has length {@code via}. */
  private void consider(int after, double via, double perDistance, double overload) {
    double detour = via - tours.arc(after);
    double price = overload + perDistance * detour;
    if (hasRules && (price < bestPrice || thorough)) {
      price += prices.extraByRules(stop, after, detour, bestPrice - price);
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

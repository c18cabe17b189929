package io.routestream.solver.search.rules;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.tours.Editor;
import io.routestream.solver.search.tours.IndexSet;
import io.routestream.solver.search.tours.Part;
import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;

/**
 * The books of one working plan: what it was worth when the last move ended, and what the move in
 * progress has changed. A move measures each route that it edits, and ends here.
 */
public final class Ledger {
  /** When large stops are the ones to leave out, the largest is this much cheaper to miss. */
  private static final double LARGE_STOP_DISCOUNT = 0.3;

  private final Editor editor;
  private final Tours tours;
  private final Terrain terrain;
  private final Tariff tariff;
  private final Prices prices;
  private final double[] penalty;
  private final double[] keptPrice;
  private final double[] keptCost;
  private final int[] keptBreaches;
  private final IndexSet broken;
  private final BestPart best;
  private final double largestDemand;
  private double discountPerDemand;
  private double cost;
  private int missing;

  // What the move in progress has changed through the stops that it lifted or left out.
  private double penaltyChange;
  private int missingChange;
  private long missingDemandChange;

  public Ledger(Terrain terrain, Tariff tariff, Start start) {
    this.terrain = terrain;
    this.tariff = tariff;
    editor = new Editor(terrain);
    tours = editor.tours();
    prices = new Prices(tours, tariff, start);
    penalty = new double[terrain.stopCount()];
    Arrays.setAll(penalty, stop -> terrain.stop(stop).penalty());
    keptPrice = new double[tours.routeSlots()];
    keptCost = new double[tours.routeSlots()];
    keptBreaches = new int[tours.routeSlots()];
    broken = new IndexSet(tours.routeSlots());
    best = new BestPart(editor);
    long largest = 1;
    for (int stop = 0; stop < penalty.length; stop++) {
      largest = Math.max(largest, terrain.demand(stop));
    }
    largestDemand = (double) largest;
  }

  public Editor editor() {
    return editor;
  }

  public Prices prices() {
    return prices;
  }

  /** The best feasible state since the part was loaded. */
  public BestPart best() {
    return best;
  }

  /** The routes that break some constraint. Read-only. */
  public IndexSet broken() {
    return broken;
  }

  /**
   * Sets the terms for the parts loaded from now on.
   *
   * @param bending whether constraints may be broken at a price
   * @param shedLargeStops whether to prefer missing large stops, which makes room for more stops
   */
  public void setTerms(boolean bending, boolean shedLargeStops) {
    prices.weights().reset(bending);
    discountPerDemand =
        shedLargeStops ? LARGE_STOP_DISCOUNT * tariff.missingPrice() / largestDemand : 0;
  }

  public void load(Part part) {
    for (int route = 0; route < editor.slotsInUse(); route++) {
      keptPrice[route] = 0;
      keptCost[route] = 0;
      keptBreaches[route] = 0;
    }
    editor.load(part);
    broken.clear();
    best.reset();
    rebalance();
    noteIfBest();
  }

  /** Steers each weight towards the given share of routes in breach. */
  public void steer(double wantedShare) {
    int routes = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      routes += Integer.signum(tours.size(route));
    }
    for (int constraint = 0; constraint < prices.constraints(); constraint++) {
      int inBreach = 0;
      for (int i = 0; i < broken.size(); i++) {
        inBreach += keptBreaches[broken.get(i)] >> constraint & 1;
      }
      prices.weights().steer(constraint, inBreach / Math.max(1.0, routes), wantedShare);
    }
    rebalance();
  }

  /** Makes one route's breaches dearer, until the next {@link #steer} or {@link #load}. */
  public void press(int route, double factor) {
    prices.press(route, factor);
    prices.measure(route);
    book(route);
  }

  /** Like {@link Editor#blankRoute}, and ready to be priced. */
  public int blankRoute(int type) {
    int route = editor.blankRoute(type);
    if (route >= 0) {
      prices.weigh(route);
    }
    return route;
  }

  public boolean required(int stop) {
    return penalty[stop] == Double.POSITIVE_INFINITY;
  }

  /** The price of leaving a stop unassigned. */
  public double absencePrice(int stop) {
    return required(stop)
        ? tariff.missingPrice() - discountPerDemand * (double) terrain.demand(stop)
        : penalty[stop];
  }

  /** Lifts an unassigned stop. */
  public void takeUp(int stop) {
    editor.mark(stop, Tours.LIFTED);
    countAbsence(stop, -1);
  }

  /** Leaves a lifted stop unassigned. */
  public void leaveOut(int stop) {
    editor.mark(stop, Tours.UNASSIGNED);
    countAbsence(stop, 1);
  }

  /** Measures every route that the move has touched. */
  public void measureTouched() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      prices.measure(touched.get(i));
    }
  }

  /** How much the move has added to the plan's price so far. Lifted stops count for nothing. */
  public double change() {
    IndexSet touched = editor.touched();
    double change = 0;
    for (int i = 0; i < touched.size(); i++) {
      change += prices.price(touched.get(i)) - keptPrice[touched.get(i)];
    }
    double absences =
        missingChange * tariff.missingPrice() - (double) missingDemandChange * discountPerDemand;
    return change + penaltyChange + absences;
  }

  /** Ends the move: keeps it if it adds less than {@code allowance}. */
  public void settle(double allowance) {
    if (change() < allowance) {
      keep();
      noteIfBest();
    } else {
      undo();
    }
  }

  /** Ends the move: keeps it at any price if it breaks nothing, and says whether it did. */
  public boolean keepIfFeasible() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      if (prices.breaches(touched.get(i)) != 0) {
        undo();
        return false;
      }
    }
    keep();
    return true;
  }

  /** Ends the move and takes it back. */
  public void undo() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      prices.forget(touched.get(i));
    }
    editor.undo();
    endMove();
  }

  private void keep() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      book(touched.get(i));
      best.changed(touched.get(i));
    }
    cost += penaltyChange;
    missing += missingChange;
    editor.keep();
    endMove();
  }

  private void endMove() {
    penaltyChange = 0;
    missingChange = 0;
    missingDemandChange = 0;
  }

  private void countAbsence(int stop, int sign) {
    if (required(stop)) {
      missingChange += sign;
      missingDemandChange += sign * terrain.demand(stop);
    } else {
      penaltyChange += sign * penalty[stop];
    }
  }

  private void book(int route) {
    cost += prices.cost(route) - keptCost[route];
    keptCost[route] = prices.cost(route);
    keptPrice[route] = prices.price(route);
    keptBreaches[route] = prices.breaches(route);
    if (keptBreaches[route] == 0) {
      broken.remove(route);
    } else {
      broken.add(route);
    }
  }

  /** Prices everything afresh. */
  private void rebalance() {
    double total = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      prices.weigh(route);
      prices.measure(route);
      book(route);
      total += keptCost[route];
    }
    missing = 0;
    IndexSet unassigned = editor.unassigned();
    for (int i = 0; i < unassigned.size(); i++) {
      int stop = unassigned.get(i);
      missing += required(stop) ? 1 : 0;
      total += required(stop) ? 0 : penalty[stop];
    }
    cost = total;
  }

  private void noteIfBest() {
    if (broken.size() == 0 && best.isBeatenBy(missing, cost)) {
      best.capture(missing, cost);
    }
  }
}

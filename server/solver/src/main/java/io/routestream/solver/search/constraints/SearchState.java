package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.Arrays;

/**
 * The books of one working plan: what it was worth when the last move ended, and what the move in
 * progress has changed. A move measures each route that it edits, and ends here.
 */
public final class SearchState {
  /** When large stops are the ones to leave out, the largest is this much cheaper to miss. */
  private static final double LARGE_STOP_DISCOUNT = 0.3;

  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final CostScale scale;
  private final CostEvaluator evaluator;
  private final double[] penalty;
  private final double[] keptPrice;
  private final double[] keptCost;
  private final int[] keptViolations;
  private final IndexSet infeasible;
  private final BestSolution best;
  private final double largestDemand;
  private double discountPerDemand;
  private double cost;
  private int missing;

  // What the move in progress has changed through the stops that it removed or left out.
  private double penaltyChange;
  private int missingChange;
  private long missingDemandChange;

  public SearchState(SearchData data, CostScale scale, Start start) {
    this.data = data;
    this.scale = scale;
    editor = new RouteEditor(data);
    routes = editor.routes();
    evaluator = new CostEvaluator(routes, scale, start);
    penalty = new double[data.stopCount()];
    Arrays.setAll(penalty, stop -> data.stop(stop).penalty());
    keptPrice = new double[routes.routeSlots()];
    keptCost = new double[routes.routeSlots()];
    keptViolations = new int[routes.routeSlots()];
    infeasible = new IndexSet(routes.routeSlots());
    best = new BestSolution(editor);
    long largest = 1;
    for (int stop = 0; stop < penalty.length; stop++) {
      largest = Math.max(largest, data.demand(stop));
    }
    largestDemand = (double) largest;
  }

  public RouteEditor editor() {
    return editor;
  }

  public CostEvaluator evaluator() {
    return evaluator;
  }

  /** The best feasible state since the part was loaded. */
  public BestSolution best() {
    return best;
  }

  /** The routes that break some constraint. Read-only. */
  public IndexSet infeasible() {
    return infeasible;
  }

  /**
   * Sets the terms for the parts loaded from now on.
   *
   * @param relaxed whether constraints may be infeasible at a price
   * @param shedLargeStops whether to prefer missing large stops, which makes room for more stops
   */
  public void setTerms(boolean relaxed, boolean shedLargeStops) {
    evaluator.weights().reset(relaxed);
    discountPerDemand =
        shedLargeStops ? LARGE_STOP_DISCOUNT * scale.missingPrice() / largestDemand : 0;
  }

  public void load(Subproblem part) {
    for (int route = 0; route < editor.slotsInUse(); route++) {
      keptPrice[route] = 0;
      keptCost[route] = 0;
      keptViolations[route] = 0;
    }
    editor.load(part);
    infeasible.clear();
    best.reset();
    rebalance();
    noteIfBest();
  }

  /** Steers each weight towards the given share of routes in violation. */
  public void steer(double wantedShare) {
    int driven = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      driven += Integer.signum(routes.size(route));
    }
    for (int constraint = 0; constraint < evaluator.constraints(); constraint++) {
      int violating = 0;
      for (int i = 0; i < infeasible.size(); i++) {
        violating += keptViolations[infeasible.get(i)] >> constraint & 1;
      }
      evaluator.weights().steer(constraint, violating / Math.max(1.0, driven), wantedShare);
    }
    rebalance();
  }

  /** Makes one route's violations dearer, until the next {@link #steer} or {@link #load}. */
  public void press(int route, double factor) {
    evaluator.press(route, factor);
    evaluator.measure(route);
    book(route);
  }

  /** Like {@link RouteEditor#blankRoute}, and ready to be priced. */
  public int blankRoute(int type) {
    int route = editor.blankRoute(type);
    if (route >= 0) {
      evaluator.weigh(route);
    }
    return route;
  }

  public boolean required(int stop) {
    return penalty[stop] == Double.POSITIVE_INFINITY;
  }

  /** The price of leaving a stop unassigned. */
  public double absencePrice(int stop) {
    return required(stop)
        ? scale.missingPrice() - discountPerDemand * (double) data.demand(stop)
        : penalty[stop];
  }

  /** Removes an unassigned stop. */
  public void takeUp(int stop) {
    editor.mark(stop, LinkedRoutes.REMOVED);
    countAbsence(stop, -1);
  }

  /** Leaves a removed stop unassigned. */
  public void leaveOut(int stop) {
    editor.mark(stop, LinkedRoutes.UNASSIGNED);
    countAbsence(stop, 1);
  }

  /** Measures every route that the move has touched. */
  public void measureTouched() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      evaluator.measure(touched.get(i));
    }
  }

  /**
   * How much the move has added to the plan's price so far. RemovedStops stops count for nothing.
   */
  public double change() {
    IndexSet touched = editor.touched();
    double change = 0;
    for (int i = 0; i < touched.size(); i++) {
      change += evaluator.price(touched.get(i)) - keptPrice[touched.get(i)];
    }
    double absences =
        missingChange * scale.missingPrice() - (double) missingDemandChange * discountPerDemand;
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
      if (evaluator.violations(touched.get(i)) != 0) {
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
      evaluator.forget(touched.get(i));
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
      missingDemandChange += sign * data.demand(stop);
    } else {
      penaltyChange += sign * penalty[stop];
    }
  }

  private void book(int route) {
    cost += evaluator.cost(route) - keptCost[route];
    keptCost[route] = evaluator.cost(route);
    keptPrice[route] = evaluator.price(route);
    keptViolations[route] = evaluator.violations(route);
    if (keptViolations[route] == 0) {
      infeasible.remove(route);
    } else {
      infeasible.add(route);
    }
  }

  /** CostEvaluator everything afresh. */
  private void rebalance() {
    double total = 0;
    for (int route = 0; route < editor.slotsInUse(); route++) {
      evaluator.weigh(route);
      evaluator.measure(route);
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
    if (infeasible.size() == 0 && best.isBeatenBy(missing, cost)) {
      best.capture(missing, cost);
    }
  }
}

package io.routestream.solver.search.state;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Objective;
import io.routestream.solver.search.constraints.BalanceGuide;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.PenaltyManager;
import io.routestream.solver.search.constraints.RouteCost;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One working plan: what it was worth when the last move ended, and what the move in progress has
 * changed. A move may go by estimates, but is kept only on exact figures.
 */
public final class SearchState {
  /**
   * Balance counts this little as a cycle begins, so that the number of routes can still change.
   */
  private static final double FIRST_BALANCE_SHARE = 0.1;

  /** From this point of a cycle on, balance counts in full. */
  private static final double FULL_BALANCE_FROM = 0.6;

  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final Objective objective;
  private final CostScale scale;
  private final CostEvaluator evaluator;
  private final PenaltyManager penalties;
  private final BalanceGuide balanceGuide;
  private final Absences absences;
  private final BestSolution best;
  private final boolean hasBalance;
  private final RouteCost[] kept;
  private final boolean[] driven;
  private final IndexSet infeasible;
  private final RouteTotals totals = new RouteTotals();
  private final RouteTotals moved = new RouteTotals();
  private double balanceShare;

  public SearchState(SearchData data, CostScale scale) {
    this.scale = scale;
    objective = data.problem().objective();
    editor = new RouteEditor(data);
    routes = editor.routes();
    evaluator = new CostEvaluator(routes, scale);
    penalties = evaluator.constraints().penalties();
    balanceGuide = evaluator.constraints().balanceGuide();
    absences = new Absences(editor, scale);
    best = new BestSolution(editor);
    hasBalance = data.has(Feature.BALANCE);
    kept = new RouteCost[routes.routeSlots()];
    Arrays.setAll(kept, route -> new RouteCost());
    driven = new boolean[routes.routeSlots()];
    infeasible = new IndexSet(routes.routeSlots());
    evaluator.setVehicleCost(scale.vehicleCost());
  }

  public RouteEditor editor() {
    return editor;
  }

  public CostEvaluator evaluator() {
    return evaluator;
  }

  public Absences absences() {
    return absences;
  }

  /** The best feasible state since the subproblem was loaded. */
  public BestSolution best() {
    return best;
  }

  /** The routes that violate some constraint. Read-only. */
  public IndexSet infeasible() {
    return infeasible;
  }

  /** The subproblem as it stands, without its infeasible routes. */
  public Subproblem feasiblePart() {
    return editor.with(
        IntStream.range(0, editor.slotsInUse())
            .filter(route -> routes.size(route) > 0 && !infeasible.contains(route))
            .mapToObj(routes::toRoute)
            .toList());
  }

  /**
   * Sets the terms for the subproblems loaded from now on.
   *
   * @param relaxed whether constraints may be violated, for a penalty
   * @param overbooked whether some stops must be left out, which had better be large ones
   */
  public void beginCycle(boolean relaxed, boolean overbooked) {
    penalties.reset(relaxed, overbooked);
    absences.reset(overbooked);
    // Any violation would be worth a vehicle, so a relaxed cycle is only held to its routes.
    evaluator.setVehicleCost(relaxed ? 0 : scale.vehicleCost());
  }

  public void load(Subproblem subproblem) {
    editor.load(subproblem);
    infeasible.clear();
    best.reset();
    measureAll();
    noteIfBest();
  }

  /** Whether infeasible routes are to be repaired when this fraction of a cycle is done. */
  public boolean repairsAt(double fraction) {
    return penalties.repairsAt(fraction);
  }

  /** Adapts the penalties and the weight of balance to the plan, and to the point of the cycle. */
  public void adapt(double fraction) {
    if (hasBalance) {
      balanceShare = Math.pow(FIRST_BALANCE_SHARE, Math.max(0, 1 - fraction / FULL_BALANCE_FROM));
      double spread = totals.count() * totals.mean() * totals.mean();
      double rate = balanceShare * objective.balanceWeight() * routesCost() / spread;
      balanceGuide.aimAt(totals.mean(), spread > 0 ? rate : 0);
    }
    if (!repairsAt(fraction)) {
      int[] violations = new int[infeasible.size()];
      Arrays.setAll(violations, i -> kept[infeasible.get(i)].violations);
      penalties.adapt(fraction, violations, totals.count());
      measureAll();
    } else if (hasBalance) {
      remeasure();
    }
  }

  /** Raises one route's penalties, until they are next adapted or a subproblem is loaded. */
  public void raisePenalties(int route) {
    penalties.raise(route, routes.size(route));
    evaluator.reweigh(route);
    evaluator.measure(route);
    book(route);
  }

  /** Like {@link RouteEditor#blankRoute}, and ready to be costed. */
  public int blankRoute(int type) {
    int route = editor.blankRoute(type);
    if (route >= 0) {
      penalties.restore(route);
      evaluator.reweigh(route);
      evaluator.of(route).clear();
      kept[route].clear();
    }
    return route;
  }

  /** Estimates the routes that a ruin has touched. */
  public void estimateTouched(boolean onlyLostStops) {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      editor.removeEmptyTrips(touched.get(i));
      evaluator.estimate(touched.get(i), onlyLostStops);
    }
  }

  /** How much the move has added to the penalised cost so far. Removed stops count for nothing. */
  public double change() {
    IndexSet touched = editor.touched();
    double change = 0;
    for (int i = 0; i < touched.size(); i++) {
      change += evaluator.of(touched.get(i)).penalised - kept[touched.get(i)].penalised;
    }
    return change + absences.change();
  }

  /** How much of the touched routes' cost more stops on them may take away. */
  public double recoverable() {
    IndexSet touched = editor.touched();
    double total = 0;
    for (int i = 0; evaluator.constraints().hasCosts() && i < touched.size(); i++) {
      total += evaluator.recoverable(touched.get(i));
    }
    return total;
  }

  /** Ends the move: keeps it if it truly adds less than {@code allowance}. */
  public void settle(double allowance) {
    measureTouched();
    if ((hasBalance ? change() + balanceCorrection() : change()) < allowance) {
      keep();
      noteIfBest();
    } else {
      undo();
    }
  }

  /**
   * Ends the move: keeps it if it is feasible and adds less than {@code allowance}, and says so.
   */
  public boolean keepIfFeasible(double allowance) {
    measureTouched();
    IndexSet touched = editor.touched();
    boolean good = change() < allowance;
    for (int i = 0; i < touched.size(); i++) {
      good &= evaluator.of(touched.get(i)).violations == 0;
    }
    if (good) {
      keep();
    } else {
      undo();
    }
    return good;
  }

  /** Ends the move and takes it back. */
  public void undo() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      evaluator.of(touched.get(i)).copy(kept[touched.get(i)]);
    }
    editor.undo();
    absences.undo();
  }

  private void keep() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      book(touched.get(i));
      best.changed(touched.get(i));
    }
    editor.keep();
    absences.keep();
  }

  private void measureTouched() {
    IndexSet touched = editor.touched();
    for (int i = 0; i < touched.size(); i++) {
      editor.removeEmptyTrips(touched.get(i));
      evaluator.measure(touched.get(i));
    }
  }

  /** What turns the guide's change into that of the true balance cost. */
  private double balanceCorrection() {
    IndexSet touched = editor.touched();
    double guided = 0;
    moved.copy(totals);
    for (int i = 0; i < touched.size(); i++) {
      int route = touched.get(i);
      guided -= driven[route] ? balanceGuide.of(kept[route].balanced) : 0;
      guided += routes.size(route) > 0 ? balanceGuide.of(evaluator.of(route).balanced) : 0;
      moved.add(kept[route], driven[route], -1);
      moved.add(evaluator.of(route), routes.size(route) > 0, 1);
    }
    return balanceShare * (moved.balanceCost(objective, absences.servedCost()) - balanceCost())
        - guided;
  }

  private double routesCost() {
    return totals.cost() + absences.keptServedCost();
  }

  private double balanceCost() {
    return hasBalance ? totals.balanceCost(objective, absences.keptServedCost()) : 0;
  }

  private void book(int route) {
    totals.add(kept[route], driven[route], -1);
    kept[route].copy(evaluator.of(route));
    driven[route] = routes.size(route) > 0;
    totals.add(kept[route], driven[route], 1);
    if (kept[route].violations == 0) {
      infeasible.remove(route);
    } else {
      infeasible.add(route);
    }
  }

  /** Ends all repairs, and costs everything afresh. */
  private void measureAll() {
    for (int route = 0; route < editor.slotsInUse(); route++) {
      penalties.restore(route);
      evaluator.reweigh(route);
    }
    remeasure();
    absences.recount();
  }

  private void remeasure() {
    totals.copy(new RouteTotals());
    Arrays.fill(driven, false);
    for (int route = 0; route < editor.slotsInUse(); route++) {
      kept[route].clear();
      evaluator.measure(route);
      book(route);
    }
  }

  private void noteIfBest() {
    if (infeasible.size() == 0) {
      best.offer(
          absences.priority(),
          absences.missing(),
          objective.fewestVehicles() ? totals.count() : 0,
          routesCost() + absences.penalties() + balanceCost());
    }
  }
}

package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.operators.LocalSearch;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.operators.RouteSplit;
import io.routestream.solver.search.operators.RuinAndRecreate;
import io.routestream.solver.search.operators.TripExchange;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.search.state.SearchState;
import java.util.function.BooleanSupplier;

/**
 * One thread's simulated annealing on one subproblem. An iteration is one ruin-and-recreate and a
 * few local moves; a sweep is as many iterations as the subproblem has stops.
 */
final class Annealer {
  private static final int LOCAL_MOVES = 10;

  /** Under time windows, reinsertion is slower and exchanging tails gains more. */
  private static final int WINDOW_LOCAL_MOVES = 20;

  /** Time windows raise the hills between good plans, so the search runs this much hotter. */
  private static final double WINDOW_HEAT = 3;

  /** A shipment moves two stops at once, over still higher hills. */
  private static final double SHIPMENT_HEAT = 7;

  /** How often an iteration tries to exchange trips. */
  private static final int TRIP_MOVES = 3;

  /** How often the seed is an unassigned stop, when there is one. */
  private static final double UNASSIGNED_SEED_CHANCE = 0.1;

  /** The same in an ejection search, where little else matters. */
  private static final double EJECTION_SEED_CHANCE = 0.25;

  private static final int ITERATIONS_PER_POLL = 8;

  /** Moves start among this many nearby stops. Fewer miss the cache less, but anneal worse. */
  private static final int FOCUS_STOPS = 1000;

  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final Rng rng;
  private final RuinAndRecreate ruinAndRecreate;
  private final LocalSearch localSearch;
  private final RouteSplit routeSplit;
  private final TripExchange tripExchange;
  private final int tripMoves;
  private final double unit;
  private final int localMoves;
  private final boolean hasBalance;
  private int sinceAdapting;
  private int focus;

  Annealer(SearchData data, CostScale scale, Rng rng) {
    this.rng = rng;
    state = new SearchState(data, scale);
    editor = state.editor();
    routes = editor.routes();
    ruinAndRecreate = new RuinAndRecreate(state, rng);
    localSearch = new LocalSearch(state, rng);
    routeSplit = new RouteSplit(state);
    tripExchange = new TripExchange(state, rng);
    tripMoves = data.has(Feature.RELOADS) ? TRIP_MOVES : 0;
    boolean hasWindows = data.has(Feature.TIME_WINDOWS);
    unit = scale.unit() * heat(data);
    localMoves = hasWindows ? WINDOW_LOCAL_MOVES : LOCAL_MOVES;
    hasBalance = data.has(Feature.BALANCE);
  }

  private static double heat(SearchData data) {
    if (data.has(Feature.SHIPMENTS)) {
      return SHIPMENT_HEAT;
    }
    // Trips are short, and their order takes up much of what the windows ask.
    return data.has(Feature.TIME_WINDOWS) && !data.has(Feature.RELOADS) ? WINDOW_HEAT : 1;
  }

  SearchState state() {
    return state;
  }

  void load(Subproblem subproblem) {
    state.load(subproblem);
    focus = rng.below(editor.stopCount());
  }

  /**
   * Does the given number of iterations at one point of a cycle, or fewer if told to stop, and
   * returns how many.
   */
  int anneal(int iterations, Cooling cooling, double fraction, BooleanSupplier stop) {
    double temperature = unit * cooling.temperatureAt(fraction);
    boolean repairs = state.repairsAt(fraction);
    boolean ejecting = cooling.aim() == Cooling.Aim.PLACE_ALL;
    for (int done = 0; done < iterations; done++) {
      focus = focus + 1 < editor.stopCount() ? focus + 1 : 0;
      if (done % ITERATIONS_PER_POLL == 0 && stop.getAsBoolean()) {
        return done;
      }
      if ((!repairs || hasBalance) && ++sinceAdapting >= editor.stopCount()) {
        state.adapt(fraction);
        sinceAdapting = 0;
      }
      if (ejecting) {
        state.absences().raiseUnassigned();
      }
      boolean repairing = repairs && state.infeasible().size() > 0;
      iterate(repairing ? seedForRepair() : seed(ejecting), temperature);
    }
    return iterations;
  }

  private void iterate(int seed, double temperature) {
    ruinAndRecreate.attempt(seed, temperature * rng.exponential());
    routeSplit.attempt(seed, temperature * rng.exponential());
    for (int i = 0; i < localMoves; i++) {
      localSearch.attempt(anyStop(), temperature * rng.exponential());
    }
    for (int i = 0; i < tripMoves; i++) {
      tripExchange.attempt(anyStop(), temperature * rng.exponential());
    }
  }

  private int seed(boolean ejecting) {
    IndexSet unassigned = editor.unassigned();
    return unassigned.size() > 0
            && rng.chance(ejecting ? EJECTION_SEED_CHANCE : UNASSIGNED_SEED_CHANCE)
        ? unassigned.get(rng.below(unassigned.size()))
        : anyStop();
  }

  /** A stop of an infeasible route, whose penalties are raised a little. */
  private int seedForRepair() {
    int route = state.infeasible().get(rng.below(state.infeasible().size()));
    state.raisePenalties(route);
    return routes.stopAt(route, rng.below(routes.size(route)));
  }

  /** A stop near the focus, which moves through the stops so that the work stays in the cache. */
  private int anyStop() {
    int index = focus + rng.below(Math.min(FOCUS_STOPS, editor.stopCount()));
    return editor.stop(index < editor.stopCount() ? index : index - editor.stopCount());
  }
}

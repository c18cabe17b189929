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
  // The local moves of an iteration, over the square root of a route's size: long routes need more.
  private static final double EXCHANGES = 0.6;
  private static final double RELOCATIONS = 1;
  private static final double REVERSALS = 0.6;

  /** Where the order of the stops is constrained, an exchange takes longer and fits less often. */
  private static final double ORDERED_EXCHANGES = 0.4;

  /** Routes of more stops than this are treated as if they had so many. */
  private static final double LONGEST_ROUTE = 200;

  /** Longer routes than this change their shape only in a hotter search, by this exponent. */
  private static final double LONG_ROUTE = 25;

  private static final double LONG_ROUTE_HEAT_EXPONENT = 0.3;

  /** Time windows raise the hills between good plans, so the search runs this much hotter. */
  private static final double WINDOW_HEAT = 2.5;

  /** A shipment moves two stops at once, over still higher hills. */
  private static final double SHIPMENT_HEAT = 6;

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
  private final boolean ordered;
  private final boolean hasBalance;

  // What suits the routes of the subproblem in hand.
  private double routeHeat = 1;
  private int exchanges;
  private int relocations;
  private int reversals;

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
    unit = scale.unit() * heat(data);
    ordered = data.constrainsOrder();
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

  /** Runs a whole cycle of so many iterations on a subproblem, and returns how many were done. */
  long cycle(Subproblem subproblem, Cooling cooling, long iterations, BooleanSupplier stop) {
    state.beginCycle(cooling.relaxes(), cooling.isOverbooked());
    load(subproblem);
    long done = 0;
    while (done < iterations && !stop.getAsBoolean()) {
      int sweep = (int) Math.min(editor.stopCount(), iterations - done);
      done += anneal(sweep, cooling, (double) done / iterations, stop);
    }
    return done;
  }

  /**
   * Does the given number of iterations at one point of a cycle, or fewer if told to stop, and
   * returns how many.
   */
  int anneal(int iterations, Cooling cooling, double fraction, BooleanSupplier stop) {
    suitRoutes();
    double temperature = unit * routeHeat * cooling.temperatureAt(fraction);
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

  private void suitRoutes() {
    double size = Math.min(LONGEST_ROUTE, editor.meanRouteSize());
    routeHeat = ordered ? 1 : Math.pow(Math.max(1, size / LONG_ROUTE), LONG_ROUTE_HEAT_EXPONENT);
    exchanges = moves(ordered ? ORDERED_EXCHANGES : EXCHANGES, size);
    relocations = moves(RELOCATIONS, size);
    reversals = moves(REVERSALS, size);
  }

  private static int moves(double rate, double routeSize) {
    return Math.max(1, (int) Math.round(rate * Math.sqrt(routeSize)));
  }

  private void iterate(int seed, double temperature) {
    ruinAndRecreate.attempt(seed, temperature * rng.exponential());
    routeSplit.attempt(seed, temperature * rng.exponential());
    for (int i = 0; i < exchanges; i++) {
      localSearch.exchange(anyStop(), temperature * rng.exponential());
    }
    for (int i = 0; i < relocations; i++) {
      localSearch.relocate(anyStop(), temperature * rng.exponential());
    }
    for (int i = 0; i < reversals; i++) {
      localSearch.reverse(anyStop(), temperature * rng.exponential());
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

package io.routestream.solver.search;

import io.routestream.solver.model.Start;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.operators.Reconnection;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.operators.RuinAndRecreate;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import java.util.function.BooleanSupplier;

/**
 * One thread's simulated annealing on one part of the plan. An iteration is one ruin-and-recreate
 * and a few reconnections; a sweep is as many iterations as the part has stops.
 */
final class Annealer {
  private static final int RECONNECTIONS = 10;

  /** Under time windows, reinsertion is slower and exchanging tails gains more. */
  private static final int WINDOW_RECONNECTIONS = 20;

  /** Time windows raise the hills between good plans, so the search runs this much hotter. */
  private static final double WINDOW_HEAT = 3;

  /** How often the seed is an unassigned stop, when there is one. */
  private static final double UNASSIGNED_SEED_CHANCE = 0.1;

  /** While it is being repaired, a route's violations grow this much dearer in each sweep of it. */
  private static final double REPAIR_PRESSURE = 0.2;

  private static final int ITERATIONS_PER_POLL = 8;

  /** Moves start among this many nearby stops. Fewer miss the cache less, but anneal worse. */
  private static final int FOCUS_STOPS = 1000;

  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final Rng rng;
  private final RuinAndRecreate ruinAndRecreate;
  private final Reconnection reconnection;
  private final double unit;
  private final int reconnections;
  private int sinceSteering;
  private int focus;

  Annealer(SearchData data, CostScale scale, Start start, Rng rng) {
    this.rng = rng;
    state = new SearchState(data, scale, start);
    editor = state.editor();
    routes = editor.routes();
    ruinAndRecreate = new RuinAndRecreate(state, start, rng);
    reconnection = new Reconnection(state, rng);
    unit = scale.unit() * (data.hasWindows() ? WINDOW_HEAT : 1);
    reconnections = data.hasWindows() ? WINDOW_RECONNECTIONS : RECONNECTIONS;
  }

  SearchState state() {
    return state;
  }

  void load(Subproblem part) {
    state.load(part);
    focus = rng.below(editor.stopCount());
  }

  /** Does the given number of iterations, or fewer if told to stop, and returns how many. */
  int anneal(int iterations, AnnealingParameters parameters, BooleanSupplier stop) {
    double temperature = unit * parameters.temperature();

    for (int done = 0; done < iterations; done++) {
      focus = focus + 1 < editor.stopCount() ? focus + 1 : 0;
      if (done % ITERATIONS_PER_POLL == 0 && stop.getAsBoolean()) {
        return done;
      }
      if (parameters.infeasibleShare() > 0 && ++sinceSteering >= editor.stopCount()) {
        state.steer(parameters.infeasibleShare());
        sinceSteering = 0;
      }
      iterate(temperature, parameters.infeasibleShare() == 0 && state.infeasible().size() > 0);
    }
    return iterations;
  }

  private void iterate(double temperature, boolean repairing) {
    int seed = repairing ? pressedSeed() : seed();
    ruinAndRecreate.attempt(seed, temperature * rng.exponential());
    reconnection.attemptSplit(seed, temperature * rng.exponential());
    for (int i = 0; i < reconnections; i++) {
      reconnection.attempt(anyStop(), temperature * rng.exponential());
    }
  }

  private int seed() {
    IndexSet unassigned = editor.unassigned();
    return unassigned.size() > 0 && rng.chance(UNASSIGNED_SEED_CHANCE)
        ? unassigned.get(rng.below(unassigned.size()))
        : anyStop();
  }

  /** A stop of a route that is in violation, which is made a little dearer. */
  private int pressedSeed() {
    int route = state.infeasible().get(rng.below(state.infeasible().size()));
    state.press(route, 1 + REPAIR_PRESSURE / routes.size(route));
    return routes.stopAt(route, rng.below(routes.size(route)));
  }

  /** A stop near the focus, which wanders through the part so that the work stays in the cache. */
  private int anyStop() {
    int index = focus + rng.below(Math.min(FOCUS_STOPS, editor.stopCount()));
    return editor.stop(index < editor.stopCount() ? index : index - editor.stopCount());
  }
}

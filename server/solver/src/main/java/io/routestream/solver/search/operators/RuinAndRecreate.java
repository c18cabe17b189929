package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Start;
import io.routestream.solver.search.constraints.SearchState;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import java.util.Set;

/** The main move: remove some stops around a seed, and put each back in its cheapest place. */
public final class RuinAndRecreate {
  /**
   * How often a move looks far afield, and goes on though it seems lost. Slow, but misses little.
   */
  private static final double THOROUGH_CHANCE = 0.005;

  /**
   * How often a move takes a step that greedy insertion never would, since it pays only later:
   * another vehicle for a route, one vehicle more or fewer, or optional stops at a loss.
   */
  private static final double PERTURBATION_CHANCE = 0.1;

  /** Where vehicles are alike and free, only their number is worth a perturbation. */
  private static final double PLAIN_PERTURBATION_CHANCE = 0.005;

  /** On small problems thoroughness is cheap, so each sweep has at least this many such moves. */
  private static final double THOROUGH_PER_SWEEP = 1;

  private static final int LONGEST_REMOVED_ROUTE = 30;

  private final SearchState state;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final RemovedStops removed;
  private final StringRemoval removal;
  private final GreedyInsertion insertion;
  private final double fleetChance;
  private final double lossChance;
  private final double thoroughChance;

  public RuinAndRecreate(SearchState state, Start start, Rng rng) {
    this.state = state;
    this.rng = rng;
    editor = state.editor();
    routes = editor.routes();
    data = routes.data();
    removed = new RemovedStops(data, rng);
    removal = new StringRemoval(state, start.lockedRoutes(), rng, removed);
    insertion = new GreedyInsertion(state, rng);
    insertion.startBlinking();
    Set<Feature> features = Feature.of(data.problem(), start);
    boolean fleetMatters =
        features.contains(Feature.MIXED_FLEET) || features.contains(Feature.VEHICLE_COSTS);
    fleetChance = fleetMatters ? PERTURBATION_CHANCE : PLAIN_PERTURBATION_CHANCE;
    lossChance = features.contains(Feature.OPTIONAL_STOPS) ? PERTURBATION_CHANCE : 0;
    thoroughChance = Math.max(THOROUGH_CHANCE, THOROUGH_PER_SWEEP / data.stopCount());
  }

  /** Makes one move around a seed stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int seed, double allowance) {
    removed.clear();
    int route = routes.routeOf(seed);
    int perturbation = rng.chance(fleetChance) ? rng.below(4) : -1;
    if (perturbation == 0 && route >= 0 && routes.size(route) <= LONGEST_REMOVED_ROUTE) {
      removal.removeRoute(route);
    }
    removal.ruin(seed);
    if (perturbation >= 2 && route >= 0) {
      changeVehicle(route);
    }
    state.measureTouched();
    removed.shuffleOrSort();
    boolean opened =
        perturbation == 1
            && removed.size() > 0
            && insertion.open(removed.get(0), rng.below(data.typeCount()));
    if (recreate(opened ? 1 : 0, allowance) && state.change() != 0) {
      state.settle(allowance);
    } else {
      state.undo();
    }
  }

  /** Places the removed stops from the given one on; false as soon as the move cannot be kept. */
  private boolean recreate(int first, double allowance) {
    boolean thorough = rng.chance(thoroughChance);
    int atAnyLoss = lossChance > 0 && rng.chance(lossChance) ? 1 + rng.below(removed.size()) : 0;
    for (int i = first; i < removed.size(); i++) {
      int stop = removed.get(i);
      double budget = thorough ? Double.POSITIVE_INFINITY : allowance - state.change();
      double absence = state.absencePrice(stop);
      double limit = i < atAnyLoss && !state.required(stop) ? budget : Math.min(budget, absence);
      if (insertion.place(stop, limit, thorough)) {
        continue;
      }
      if (absence >= budget) {
        return false;
      }
      if (thorough || !state.required(stop) || i > 0 || !insertion.place(stop, limit, true)) {
        state.leaveOut(stop);
      }
    }
    return true;
  }

  /** Gives a route a spare vehicle of another type, or trades vehicles with another route. */
  private void changeVehicle(int route) {
    int own = routes.type(route);
    int type = rng.below(data.typeCount());
    if (type == own) {
      return;
    }
    if (editor.spare(type) > 0) {
      editor.retype(route, type);
      return;
    }
    int slots = editor.slotsInUse();
    int first = rng.below(slots);
    for (int i = 0; i < Math.min(slots, 64); i++) {
      int other = (first + i) % slots;
      if (routes.type(other) == type && routes.size(other) > 0 && routes.size(route) > 0) {
        removal.ruinRoute(other);
        editor.retype(route, type);
        editor.retype(other, own);
        return;
      }
    }
  }
}

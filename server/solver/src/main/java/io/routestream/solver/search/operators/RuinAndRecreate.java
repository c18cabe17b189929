package io.routestream.solver.search.operators;

import io.routestream.solver.model.Feature;
import io.routestream.solver.search.routes.IndexSet;
import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.RouteEditor;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.Absences;
import io.routestream.solver.search.state.SearchState;
import java.util.List;
import java.util.stream.Stream;

/** The main move: remove some requests around a seed, and put each back in its cheapest place. */
public final class RuinAndRecreate {
  /**
   * How often a move looks far afield, and goes on though it seems lost. Slow, but misses little.
   */
  private static final double THOROUGH_CHANCE = 0.005;

  /**
   * How often a move takes a step that greedy insertion never would, since it pays only later:
   * another vehicle for a route, one vehicle or trip more, or optional stops at a loss.
   */
  private static final double PERTURBATION_CHANCE = 0.1;

  /** Where vehicles are alike and free, only their number is worth perturbing. */
  private static final double PLAIN_PERTURBATION_CHANCE = 0.005;

  /** On small problems thoroughness is cheap, so each sweep has at least this many such moves. */
  private static final double THOROUGH_PER_SWEEP = 1;

  /** Where vehicles differ in size, how often a step ends by giving each route its cheapest. */
  private static final double DOWNSIZE_CHANCE = 0.7;

  /** Such a step gets this much more allowance, since the routes have yet to adapt to it. */
  private static final double FLEET_STEP_HEAT = 2;

  private static final int LONGEST_REMOVED_ROUTE = 30;

  /** A change below this share of the allowance is the rounding error of an unchanged plan. */
  private static final double NO_CHANGE = 1e-9;

  /** What a move may do to the fleet. */
  private enum FleetStep {
    NONE,
    EMPTY_ROUTE,
    OPEN_ROUTE,
    CHANGE_VEHICLE
  }

  private static final List<FleetStep> FLEET_STEPS =
      List.of(
          FleetStep.EMPTY_ROUTE,
          FleetStep.OPEN_ROUTE,
          FleetStep.CHANGE_VEHICLE,
          FleetStep.CHANGE_VEHICLE);

  private final SearchState state;
  private final Absences absences;
  private final RouteEditor editor;
  private final LinkedRoutes routes;
  private final SearchData data;
  private final Rng rng;
  private final RemovedStops removed;
  private final StringRemoval removal;
  private final GreedyInsertion insertion;
  private final VehicleChange vehicleChange;
  private final EjectingInsertion ejectingInsertion;
  private final double fleetChance;
  private final boolean hasOptionalStops;
  private final boolean hasReloads;
  private final boolean resizesVehicles;
  private final double thoroughChance;

  public RuinAndRecreate(SearchState state, Rng rng) {
    this.state = state;
    this.rng = rng;
    absences = state.absences();
    editor = state.editor();
    routes = editor.routes();
    data = routes.data();
    removed = new RemovedStops(data, absences, rng);
    removal = new StringRemoval(state, rng, removed);
    insertion = new GreedyInsertion(state, rng);
    insertion.startBlinking();
    ejectingInsertion = new EjectingInsertion(state);
    vehicleChange = new VehicleChange(state, removal, rng);
    boolean fleetMatters =
        Stream.of(Feature.MIXED_FLEET, Feature.VEHICLE_COSTS, Feature.BALANCE).anyMatch(data::has);
    fleetChance = fleetMatters ? PERTURBATION_CHANCE : PLAIN_PERTURBATION_CHANCE;
    hasOptionalStops = data.has(Feature.OPTIONAL_STOPS);
    hasReloads = data.has(Feature.RELOADS);
    // With reloads, any other vehicle may call for other trips, which pay only once all are made.
    resizesVehicles = data.capacitiesDiffer() || (hasReloads && data.has(Feature.MIXED_FLEET));
    thoroughChance = Math.max(THOROUGH_CHANCE, THOROUGH_PER_SWEEP / data.stopCount());
  }

  /** Makes one move around a seed stop, and keeps it if it adds less than {@code allowance}. */
  public void attempt(int seed, double allowance) {
    removed.clear();
    int route = routes.routeOf(seed);

    FleetStep step =
        rng.chance(fleetChance) ? FLEET_STEPS.get(rng.below(FLEET_STEPS.size())) : FleetStep.NONE;
    if (step == FleetStep.EMPTY_ROUTE
        && route >= 0
        && routes.size(route) <= LONGEST_REMOVED_ROUTE) {
      removal.removeRoute(route);
      if (data.has(Feature.BALANCE)) {
        // Insertion aims at the present mean of the routes, so it would only open this one again.
        editor.barOpening();
      }
    }
    removal.ruin(seed);
    if (step == FleetStep.CHANGE_VEHICLE && route >= 0) {
      vehicleChange.apply(route);
    }
    boolean downsizing = step != FleetStep.NONE && resizesVehicles && rng.chance(DOWNSIZE_CHANCE);
    if (downsizing && step == FleetStep.EMPTY_ROUTE) {
      vehicleChange.upsize();
    }
    if (hasReloads && route >= 0 && rng.chance(PERTURBATION_CHANCE)) {
      insertion.splitTrip(route);
    }
    state.estimateTouched(step != FleetStep.CHANGE_VEHICLE && !downsizing && !hasReloads);
    removed.shuffleOrSort();
    IndexSet toOpen = editor.typesToOpen();
    boolean opened =
        step == FleetStep.OPEN_ROUTE
            && removed.size() > 0
            && toOpen.size() > 0
            && insertion.open(removed.get(0), toOpen.get(rng.below(toOpen.size())));
    boolean thorough = rng.chance(thoroughChance);
    if (downsizing) {
      settleDownsized(opened ? 1 : 0, FLEET_STEP_HEAT * allowance, thorough);
    } else if (recreate(opened ? 1 : 0, allowance, thorough) && promising(allowance, thorough)) {
      state.settle(allowance);
    } else {
      state.undo();
    }
  }

  /** Recreates at any cost, since smaller vehicles for the routes that lost load may pay for it. */
  private void settleDownsized(int first, double allowance, boolean thorough) {
    if (recreate(first, Double.POSITIVE_INFINITY, thorough)) {
      vehicleChange.downsize();
      state.settle(allowance);
    } else {
      state.undo();
    }
  }

  private boolean promising(double allowance, boolean thorough) {
    double change = state.change();
    return (change < allowance && Math.abs(change) > NO_CHANGE * allowance)
        || (thorough && state.evaluator().hasConstraints());
  }

  /** Places the removed requests from the given one on; false once the move cannot be kept. */
  private boolean recreate(int first, double allowance, boolean thorough) {
    int atAnyLoss =
        hasOptionalStops && rng.chance(PERTURBATION_CHANCE) ? 1 + rng.below(removed.size()) : 0;
    for (int i = first; i < removed.size(); i++) {
      int request = removed.get(i);
      double budget =
          thorough ? Double.POSITIVE_INFINITY : allowance - state.change() + state.recoverable();
      double absence = absences.cost(request);
      boolean required = absences.required(request);
      double limit = i < atAnyLoss && !required ? budget : Math.min(budget, absence);
      if (insertion.place(request, limit, thorough)) {
        continue;
      }
      if (absence >= budget) {
        return i == removed.size() - 1 && placeByEjection(request, budget);
      }
      if (thorough || !required || i > 0 || !insertion.place(request, limit, true)) {
        absences.leaveOut(request);
      }
    }
    return true;
  }

  /** Most moves fail for want of room for their last stop, which a repair may yet make. */
  private boolean placeByEjection(int request, double budget) {
    boolean placed = budget > 0 && ejectingInsertion.place(request, budget);
    if (placed) {
      state.estimateTouched(false);
    }
    return placed;
  }
}

package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.Cooling.Aim;
import io.routestream.solver.search.constraints.CostScale;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Decides what each cycle of the search does with its time: it places missing stops, eliminates
 * routes, anneals the whole plan and restarts pieces of it, as far as each applies.
 */
final class Cycles {
  /** Up to this many stops, the search ends by itself once it has surely seen the best plan. */
  private static final int HANDFUL = 8;

  private static final int ITERATIONS_PER_SQUARED_STOP = 2000;

  /** Where the fewest vehicles come first, this much of each cycle tries to eliminate routes. */
  private static final double ELIMINATION_SHARE = 0.4;

  /** While stops are missing, this much tries to place them. It halves whenever that fails. */
  private static final double PLACING_SHARE = 0.4;

  /** If some are missing still, this much of the rest is relaxed. */
  private static final double PACKING_SHARE = 0.6;

  /** A cycle of this many sweeps gains more from restarts, for this share, than from length. */
  private static final double FEWEST_RESTART_SWEEPS = 1000;

  private static final double RESTART_SHARE = 0.45;

  /** About one restart for each stop that a start adds, within this share of the solve. */
  private static final double ITERATIONS_PER_ADDED_STOP = 10_000;

  private static final double ADDED_STOPS_PROGRESS = 0.5;

  /** Under time windows or with shipments, an iteration brings a plan only this far. */
  private static final double ORDERED_ITERATION_WORTH = 0.5;

  private final StageContext context;
  private final SearchData data;
  private final Problem problem;
  private final CycleSchedule schedule;
  private final RegionalAnnealing regions;
  private final Restarts restarts;
  private final EjectionSearch ejection;
  private double placingShare = PLACING_SHARE;

  Cycles(StageContext context, SearchData data, CostScale scale) {
    this.context = context;
    this.data = data;
    problem = data.problem();
    SplittableRandom random = new SplittableRandom(context.seed());
    schedule = new CycleSchedule(context, data.capacitiesDiffer());
    Decomposition decomposition = new Decomposition(data, new Rng(random.split()));
    List<Annealer> annealers = new ArrayList<>();
    do {
      annealers.add(new Annealer(data, scale, new Rng(random.split())));
    } while (annealers.size() < context.threads() && !context.shouldStop());
    ParallelAnnealing annealing =
        new ParallelAnnealing(context, data, schedule, annealers, new Rng(random.split()));
    regions = new RegionalAnnealing(context, schedule, decomposition, annealing);
    restarts = new Restarts(context, data, schedule, annealers, new Rng(random.split()));
    ejection = new EjectionSearch(context, data, schedule, annealing, new Rng(random));
  }

  /** The first cycle starts from {@code first}, if given, and the others from the best plan. */
  void run(@Nullable List<Route> first) {
    for (int cycle = 0; schedule.mayGoOn() && !exhausted(); cycle++) {
      SearchProgress end = schedule.nextEnd();
      if (context.best().missing() > 0) {
        serveMore(cycle, end);
      }
      if (savesVehicles()) {
        ejection.eliminateRoutes(schedule.now().towards(end, ELIMINATION_SHARE));
      }
      lowerCost(cycle == 0 && first != null ? first : context.best().routes(), cycle, end);
      if (cycle == 0) {
        restartAroundAddedStops();
      }
      boolean cutShort = context.shouldStop() && context.progress() < 1;
      if (!cutShort) {
        context.estimateGain(sweepsDone());
      }
    }
  }

  private void lowerCost(List<Route> start, int cycle, SearchProgress end) {
    if (schedule.sweepsUntil(end) >= FEWEST_RESTART_SWEEPS && mayRestart()) {
      annealWhole(start, cycle, schedule.now().towards(end, 1 - RESTART_SHARE));
      restarts.anywhere(whole(context.best().routes()), end);
    } else {
      annealWhole(start, cycle, end);
    }
  }

  private double sweepsDone() {
    double worth = data.constrainsOrder() ? ORDERED_ITERATION_WORTH : 1;
    return worth * schedule.iterations() / data.stopCount();
  }

  private boolean mayRestart() {
    return context.best().missing() == 0 && !data.has(Feature.BALANCE);
  }

  /**
   * A good plan that was given a few more stops has most to gain around them. Not so once vehicles
   * are out: new stops from all over the map must then come to share the few that are not.
   */
  private void restartAroundAddedStops() {
    int[] added = SearchSetup.fewAddedStops(context);
    if (added != null && added.length > 0 && mayRestart() && !data.has(Feature.VEHICLES_OUT)) {
      double iterations = schedule.iterations() + ITERATIONS_PER_ADDED_STOP * added.length;
      restarts.around(
          added,
          whole(context.best().routes()),
          new SearchProgress(iterations, ADDED_STOPS_PROGRESS));
    }
  }

  private boolean savesVehicles() {
    return data.has(Feature.FEWEST_VEHICLES) && context.best().missing() == 0;
  }

  private Subproblem whole(List<Route> routes) {
    Subproblem whole = Subproblem.whole(problem, routes);
    return savesVehicles() ? whole.withNoMoreRoutes() : whole;
  }

  private void annealWhole(List<Route> start, int cycle, SearchProgress end) {
    // A warm start is likely to be better than a short cycle could rebuild it.
    Cooling cooling =
        cycle == 0 && data.has(Feature.WARM_START)
            ? Cooling.DESCENT
            : Cooling.of(data, schedule.sweepsUntil(end), cycle);
    if (context.best().missing() > 0) {
      cooling = cooling.with(cycle % 2 == 0 ? Aim.STRICT : Aim.SHED_LARGE_STOPS);
    }
    regions.anneal(whole(start), cooling, end);
  }

  /**
   * Ejections fit the last few stops into a fleet that can hold all. Relaxing finds the tight
   * packings of one that cannot, and the stops that can only be served together.
   */
  private void serveMore(int cycle, SearchProgress end) {
    if (!ejection.placeMissing(schedule.now().towards(end, placingShare))) {
      placingShare /= 2;
    }
    if (context.best().missing() > 0 && cycle > 0) {
      SearchProgress packed = schedule.now().towards(end, PACKING_SHARE);
      Cooling cooling = Cooling.of(data, schedule.sweepsUntil(packed), cycle).with(Aim.PACK);
      regions.anneal(Subproblem.whole(problem, context.best().routes()), cooling, packed);
    }
  }

  private boolean exhausted() {
    long stops = problem.stopCount();
    return stops <= HANDFUL && schedule.iterations() >= ITERATIONS_PER_SQUARED_STOP * stops * stops;
  }
}

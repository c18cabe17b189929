package io.routestream.solver.search;

import io.routestream.solver.model.Problem;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Anneals a whole plan. A large one is annealed region by region, so that it gains all the time and
 * the work stays in the cache.
 */
final class RegionalAnnealing {
  /** Larger regions have less border, but miss the cache more and report less often. */
  private static final int REGION_STOPS = 3000;

  private static final int FEWEST_REGION_ROUTES = 100;

  private final StageContext context;
  private final Problem problem;
  private final CycleSchedule schedule;
  private final Decomposition decomposition;
  private final ParallelAnnealing annealing;
  private final List<Subproblem> regions = new ArrayList<>();
  private boolean unoffered;
  private long lastOffer;

  RegionalAnnealing(
      StageContext context,
      CycleSchedule schedule,
      Decomposition decomposition,
      ParallelAnnealing annealing) {
    this.context = context;
    this.schedule = schedule;
    this.decomposition = decomposition;
    this.annealing = annealing;
    problem = context.problem();
  }

  /** Offers the better plans that it finds. */
  void anneal(Subproblem whole, Cooling cooling, SearchProgress end) {
    int count =
        Math.min(
            Math.round((float) problem.stopCount() / REGION_STOPS),
            whole.routes().size() / FEWEST_REGION_ROUTES);
    regions.clear();
    regions.addAll(decomposition.split(whole, Math.max(1, count / ((context.threads() + 1) / 2))));
    double stopsLeft = problem.stopCount();
    for (int i = 0; i < regions.size() && schedule.mayGoOn(); i++) {
      int index = i;
      Subproblem region = regions.get(index);
      int stops = region.stopCount(problem);
      SearchProgress regionEnd = schedule.now().towards(end, stops / stopsLeft);
      stopsLeft -= stops;
      annealing.anneal(region, cooling, regionEnd, (better, score) -> improved(index, better));
    }
    offer();
  }

  /** An offer takes time in proportion to the whole plan, so there is at most one to a sweep. */
  private boolean improved(int index, Subproblem region) {
    regions.set(index, region);
    unoffered = true;
    if (schedule.iterations() - lastOffer >= problem.stopCount()) {
      offer();
    }
    return true;
  }

  private void offer() {
    if (unoffered) {
      context.offer(regions.stream().flatMap(region -> region.routes().stream()).toList());
      unoffered = false;
      lastOffer = schedule.iterations();
    }
  }
}

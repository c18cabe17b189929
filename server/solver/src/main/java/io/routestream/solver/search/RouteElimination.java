package io.routestream.solver.search;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Route;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a plan with fewer routes. It takes the stops off one route, allows no new one, and
 * searches until all have found other places (Christiaens and Vanden Berghe, 2020).
 */
final class RouteElimination {
  private final StageContext context;
  private final SearchData data;
  private final CycleSchedule schedule;
  private final ParallelAnnealing annealing;
  private final Rng rng;
  private final long fewestPossible;

  RouteElimination(
      StageContext context,
      SearchData data,
      CycleSchedule schedule,
      ParallelAnnealing annealing,
      Rng rng) {
    this.context = context;
    this.data = data;
    this.schedule = schedule;
    this.annealing = annealing;
    this.rng = rng;
    fewestPossible = fewestPossible(data);
  }

  /** Eliminates route after route from the best plan, until the given point of the search. */
  void run(SearchProgress end) {
    SearchProgress begin = schedule.now();
    boolean eliminated = true;
    while (eliminated && schedule.now().fractionOf(begin, end) < 1 && schedule.mayGoOn()) {
      Plan best = context.best();
      Route dropped = best.routes().size() > fewestPossible ? choose(best.routes()) : null;
      if (dropped == null) {
        return;
      }
      List<Route> others = best.routes().stream().filter(route -> !route.equals(dropped)).toList();
      annealing.anneal(
          Subproblem.whole(data.problem(), others).withNoMoreRoutes(),
          Cooling.ELIMINATION,
          end,
          (better, score) -> {
            if (!score.beats(best.score())) {
              return true;
            }
            context.offer(better.routes());
            return false;
          });
      eliminated = context.best().betterThan(best);
    }
  }

  /** The shortest of a few routes without locks. */
  private @Nullable Route choose(List<Route> routes) {
    Set<Integer> locked = new HashSet<>();
    data.start()
        .lockedRoutes()
        .forEach(
            route ->
                IntStream.of(route.activities())
                    .filter(data.problem()::isStop)
                    .forEach(locked::add));
    List<Route> free =
        routes.stream()
            .filter(route -> IntStream.of(route.activities()).noneMatch(locked::contains))
            .sorted(Comparator.comparingInt(Route::size))
            .toList();
    return free.isEmpty() ? null : free.get(rng.below(1 + rng.below(Math.min(3, free.size()))));
  }

  /** As many of the largest vehicles as the required demand fills. */
  private static long fewestPossible(SearchData data) {
    long largest = IntStream.range(0, data.typeCount()).mapToLong(data::capacity).max().orElse(0);
    long demand =
        IntStream.range(0, data.stopCount())
            .filter(stop -> data.stop(stop).required())
            .mapToLong(data::demand)
            .sum();
    return demand == 0 ? 0 : (demand + largest - 1) / largest;
  }
}

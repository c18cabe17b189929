package io.routestream.solver.search;

import io.routestream.solver.model.Route;
import io.routestream.solver.model.Score;
import io.routestream.solver.search.operators.Rng;
import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.routes.Subproblem;
import io.routestream.solver.stage.StageContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds places for required stops that insertion cannot fit in. They grow dearer to leave out for
 * as long as they are unassigned, and so push out others that are easier to place (Christiaens and
 * Vanden Berghe, 2020). It also eliminates routes, by taking all the stops off one.
 */
final class EjectionSearch {
  /** The route to eliminate is one of so many of the shortest. */
  private static final int SHORTEST_ROUTES = 3;

  private final StageContext context;
  private final SearchData data;
  private final CycleSchedule schedule;
  private final ParallelAnnealing annealing;
  private final Rng rng;
  private final Set<Integer> lockedStops = new HashSet<>();

  EjectionSearch(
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
    for (Route route : data.start().lockedRoutes()) {
      lockedStops.add(route.firstStop(data.problem()));
    }
  }

  /** Serves more of the required stops, until a point of the search. Says whether it gained any. */
  boolean placeMissing(SearchProgress end) {
    Score before = context.best().score();
    search(Subproblem.whole(data.problem(), context.best().routes()), end);
    Score after = context.best().score();
    return after.missing() < before.missing() || after.priority() < before.priority();
  }

  /** Eliminates route after route from a plan that misses no stop, until a point of the search. */
  void eliminateRoutes(SearchProgress end) {
    SearchProgress begin = schedule.now();
    long fewest = fewestPossible();
    int tried = Integer.MAX_VALUE;
    while (schedule.now().fractionOf(begin, end) < 1 && schedule.mayGoOn()) {
      List<Route> routes = context.best().routes();
      Route dropped = routes.size() > fewest && routes.size() < tried ? choose(routes) : null;
      if (dropped == null) {
        return;
      }
      tried = routes.size();
      List<Route> others = routes.stream().filter(route -> !route.equals(dropped)).toList();
      search(Subproblem.whole(data.problem(), others).withNoMoreRoutes(), end);
    }
  }

  private void search(Subproblem start, SearchProgress end) {
    annealing.anneal(
        start,
        Cooling.EJECTION,
        end,
        (better, score) -> {
          if (score.beats(context.best().score())) {
            context.offer(better.routes());
          }
          return score.missing() > 0;
        });
  }

  private @Nullable Route choose(List<Route> routes) {
    List<Route> free =
        routes.stream()
            .filter(route -> !lockedStops.contains(route.firstStop(data.problem())))
            .sorted(Comparator.comparingInt(Route::size))
            .limit(SHORTEST_ROUTES)
            .toList();
    return free.isEmpty() ? null : free.get(rng.below(1 + rng.below(free.size())));
  }

  /**
   * As many of the largest vehicles as the required demand fills, and one if any stop is required.
   */
  private long fewestPossible() {
    long largest = IntStream.range(0, data.typeCount()).mapToLong(data::capacity).max().orElse(0);
    int[] required =
        IntStream.range(0, data.stopCount()).filter(s -> data.stop(s).required()).toArray();
    long demand = Arrays.stream(required).mapToLong(data::demand).sum();
    return demand == 0 ? Math.min(1, required.length) : (demand + largest - 1) / largest;
  }
}

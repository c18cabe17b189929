package io.routestream.solver;

import io.routestream.solver.model.Plan;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.spatial.HilbertCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The problem as stages see it: without the stops that fit no vehicle, and numbered so that stops
 * near each other on the map are near each other in memory.
 */
final class ReducedProblem {
  private final Problem whole;
  private final int[] kept;
  private final Problem problem;
  private final Start start;

  ReducedProblem(Problem whole, Start wholeStart) {
    this.whole = whole;
    int[] fitting = IntStream.range(0, whole.stopCount()).filter(this::fitsSomeVehicle).toArray();
    kept = HilbertCurve.order(whole.travel(), fitting);
    problem = whole.select(kept);
    int[] numberOf = new int[whole.stopCount()];
    Arrays.fill(numberOf, -1);
    for (int i = 0; i < kept.length; i++) {
      numberOf[kept[i]] = i;
    }
    start = new Start(select(wholeStart.routes(), numberOf), select(wholeStart.locked(), numberOf));
  }

  Problem problem() {
    return problem;
  }

  Start start() {
    return start;
  }

  /** The plan for the whole problem that these routes of the reduced make. */
  Plan restore(List<Route> routes) {
    return Plan.of(whole, routes.stream().map(route -> route.renamed(kept)).toList());
  }

  private boolean fitsSomeVehicle(int stop) {
    for (VehicleType type : whole.vehicleTypes()) {
      if (fits(whole.stops().get(stop), type)) {
        return true;
      }
    }
    return false;
  }

  private boolean fits(Stop stop, VehicleType type) {
    for (int d = 0; d < whole.dimensions(); d++) {
      if (Math.max(stop.demand().get(d), stop.pickup().get(d)) > type.capacity().get(d)) {
        return false;
      }
    }
    return type.skills().containsAll(stop.skills());
  }

  private static List<Route> select(List<Route> routes, int[] numberOf) {
    return routes.stream()
        .map(
            route ->
                new Route(
                    route.vehicleType(),
                    Arrays.stream(route.stops())
                        .map(s -> numberOf[s])
                        .filter(s -> s >= 0)
                        .toArray()))
        .toList();
  }
}

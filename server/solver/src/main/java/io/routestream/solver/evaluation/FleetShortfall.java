package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * A way in which the whole fleet is too small for the required stops that fit some vehicle.
 *
 * @param dimension the load dimension, for demand and pickup
 */
public record FleetShortfall(Need need, int dimension, long needed, long available) {
  /** What there is too little room for. */
  public enum Need {
    DEMAND,
    PICKUP,
    STOPS
  }

  /** Empty when the totals fit, which does not prove that the stops can be packed. */
  public static List<FleetShortfall> of(Problem problem) {
    List<Stop> stops =
        IntStream.range(0, problem.stopCount())
            .filter(stop -> fits(problem, stop))
            .mapToObj(problem.stops()::get)
            .filter(Stop::required)
            .toList();
    List<FleetShortfall> totals = new ArrayList<>();
    for (int dimension = 0; dimension < problem.dimensions(); dimension++) {
      int d = dimension;
      long room =
          fleetTotal(problem, type -> trips(problem, type) * (double) type.capacity().get(d));
      totals.add(
          new FleetShortfall(Need.DEMAND, d, sum(stops, stop -> stop.demand().get(d)), room));
      totals.add(
          new FleetShortfall(Need.PICKUP, d, sum(stops, stop -> stop.pickup().get(d)), room));
    }
    long visits = fleetTotal(problem, type -> type.limits().stops());
    totals.add(new FleetShortfall(Need.STOPS, 0, stops.size(), visits));
    return totals.stream().filter(total -> total.needed > total.available).toList();
  }

  /** Whether a type that may reload finds all its places closed throughout its shift. */
  public static boolean reloadsAreClosed(Problem problem, VehicleType type) {
    return type.mayReload()
        && type.reloadPlaces().stream()
            .flatMap(place -> problem.reloadPlaces().get(place).windows().stream())
            .allMatch(w -> w.closedAt(type.shift().start()) || type.shift().closedAt(w.start()));
  }

  private static double trips(Problem problem, VehicleType type) {
    return type.mayReload() && !reloadsAreClosed(problem, type) ? type.limits().reloads() + 1.0 : 1;
  }

  private static boolean fits(Problem problem, int stop) {
    int[] request = InfeasibilityProofs.requestOf(problem, stop);
    return IntStream.range(0, problem.vehicleTypes().size())
        .anyMatch(type -> InfeasibilityProofs.misfit(problem, type, request) == null);
  }

  private static long sum(List<Stop> stops, ToLongFunction<Stop> amount) {
    return stops.stream().mapToLong(amount).sum();
  }

  /** Summed as doubles, which are exact for any real load, and which the cast saturates. */
  private static long fleetTotal(Problem problem, ToDoubleFunction<VehicleType> each) {
    return (long)
        problem.vehicleTypes().stream()
            .mapToDouble(type -> type.count() * each.applyAsDouble(type))
            .sum();
  }
}

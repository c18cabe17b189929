package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.List;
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
        problem.stops().stream().filter(stop -> stop.required() && fits(problem, stop)).toList();
    List<FleetShortfall> totals = new ArrayList<>();
    for (int dimension = 0; dimension < problem.dimensions(); dimension++) {
      int d = dimension;
      long room = fleetTotal(problem, type -> type.capacity().get(d));
      totals.add(
          new FleetShortfall(Need.DEMAND, d, sum(stops, stop -> stop.demand().get(d)), room));
      totals.add(
          new FleetShortfall(Need.PICKUP, d, sum(stops, stop -> stop.pickup().get(d)), room));
    }
    long visits = fleetTotal(problem, type -> type.limits().stops());
    totals.add(new FleetShortfall(Need.STOPS, 0, stops.size(), visits));
    return totals.stream().filter(total -> total.needed > total.available).toList();
  }

  private static boolean fits(Problem problem, Stop stop) {
    return IntStream.range(0, problem.vehicleTypes().size())
        .anyMatch(type -> InfeasibilityProofs.misfit(problem, type, stop) == null);
  }

  private static long sum(List<Stop> stops, ToLongFunction<Stop> amount) {
    return stops.stream().mapToLong(amount).sum();
  }

  /** Summed as doubles, which are exact for any real load, and which the cast saturates. */
  private static long fleetTotal(Problem problem, ToLongFunction<VehicleType> each) {
    return (long)
        problem.vehicleTypes().stream()
            .mapToDouble(type -> (double) type.count() * (double) each.applyAsLong(type))
            .sum();
  }
}

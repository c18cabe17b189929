package io.routestream.solver.search;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.PlainProblem;
import io.routestream.solver.model.Route;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Routes to build a first plan from, where a problem is close enough to a plain one. They are those
 * of {@link RadialSavings} for its one depot and its tightest load dimension, so they may violate
 * any other constraint.
 */
final class SavingsStart {
  /** With these, the order of the stops or the choice of vehicle matters more than nearness. */
  private static final Set<Feature> UNSUITED =
      EnumSet.of(
          Feature.TIME_WINDOWS,
          Feature.SOFT_ENDS,
          Feature.SHIPMENTS,
          Feature.RELOADS,
          Feature.OPTIONAL_STOPS,
          Feature.PRIORITIES,
          Feature.IMPASSABLE_ARCS,
          Feature.PROFILES,
          Feature.OPEN_ROUTES,
          Feature.LOCKED_STOPS);

  private SavingsStart() {}

  /** No routes where savings do not suit the problem. */
  static List<Route> of(SearchData data, BooleanSupplier stop) {
    VehicleType first = data.type(0);
    long capacity = data.capacity(0);
    boolean alike =
        !data.capacitiesDiffer()
            && data.problem().vehicleTypes().stream()
                .allMatch(type -> type.start() == first.start());
    if (!alike || UNSUITED.stream().anyMatch(data::has)) {
      return List.of();
    }
    long[] demands = IntStream.range(0, data.stopCount()).mapToLong(data::demand).toArray();
    PlainProblem plain =
        new PlainProblem(
            data.problem().travel(), first.start(), demands, capacity, VehicleType.UNLIMITED);
    return RadialSavings.of(plain, stop).stream()
        .map(route -> withAblestType(data, route))
        .toList();
  }

  /** The route with the type that has the skills of most of its stops. */
  private static Route withAblestType(SearchData data, Route route) {
    int[] stops = route.activities();
    int ablest =
        IntStream.range(0, data.typeCount())
            .boxed()
            .max(
                Comparator.comparingLong(
                    t -> Arrays.stream(stops).filter(s -> data.canServe(t, s)).count()))
            .orElse(0);
    return new Route(ablest, stops);
  }
}

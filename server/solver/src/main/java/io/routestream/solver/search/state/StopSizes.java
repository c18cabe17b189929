package io.routestream.solver.search.state;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How much of the fleet each stop takes up, in the resources that are short. */
final class StopSizes {
  /** A resource counts in proportion to this power of how much of it all the stops would take. */
  private static final double SCARCITY_EXPONENT = 3;

  private StopSizes() {}

  /** From 0 to 1, which the largest stop has. */
  static double[] of(SearchData data) {
    Problem problem = data.problem();
    double[] sizes = new double[data.stopCount()];
    for (int dimension = 0; dimension < problem.dimensions(); dimension++) {
      int d = dimension;
      double room = fleetTotal(data, type -> (double) type.capacity().get(d));
      add(sizes, room, stop -> (double) data.stop(stop).demand().get(d));
      add(sizes, room, stop -> (double) data.stop(stop).pickup().get(d));
    }
    double time =
        fleetTotal(data, t -> Math.min(t.shift().end() - t.shift().start(), t.limits().duration()));
    add(sizes, time, stop -> data.stop(stop).times().service() + data.spacingTime());
    double largest = Arrays.stream(sizes).max().orElse(0);
    Arrays.setAll(sizes, stop -> largest > 0 ? sizes[stop] / largest : 0);
    return sizes;
  }

  private static double fleetTotal(SearchData data, ToDoubleFunction<VehicleType> each) {
    return data.problem().vehicleTypes().stream()
        .mapToDouble(type -> Math.min(type.count(), data.stopCount()) * each.applyAsDouble(type))
        .sum();
  }

  private static void add(double[] sizes, double available, IntToDoubleFunction use) {
    double total = IntStream.range(0, sizes.length).mapToDouble(use).sum();
    if (total > 0 && available > 0) {
      double scarcity = Math.pow(total / available, SCARCITY_EXPONENT);
      Arrays.setAll(sizes, stop -> sizes[stop] + scarcity * use.applyAsDouble(stop) / total);
    }
  }
}

package io.routestream.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A problem without any {@link Feature} but perhaps a limited fleet, in the terms of the paper.
 *
 * @param demands one for each stop, none above the capacity
 * @param vehicles for the paper's stages, too few for one route per stop only if one vehicle holds
 *     everything
 */
@SuppressWarnings("ArrayRecordComponent") // Hot loops index the demands.
public record PlainProblem(Travel travel, int depot, long[] demands, long capacity, int vehicles) {
  public static PlainProblem of(Problem problem) {
    VehicleType type = problem.vehicleTypes().get(0);
    long[] demands = problem.stops().stream().mapToLong(stop -> stop.demand().get(0)).toArray();
    return new PlainProblem(
        problem.travel(), type.start(), demands, type.capacity().get(0), type.count());
  }

  public int stopCount() {
    return demands.length;
  }

  public long demand(int stop) {
    return demands[stop];
  }

  public long load(int[] stops) {
    long load = 0;
    for (int stop : stops) {
      load += demands[stop];
    }
    return load;
  }

  /** The stops in their order, cut into a new route wherever the vehicle is full. */
  public List<Route> cutIntoRoutes(int[] stops) {
    List<Route> routes = new ArrayList<>();
    int from = 0;
    while (from < stops.length) {
      int to = from;
      for (long room = capacity; to < stops.length && demands[stops[to]] <= room; to++) {
        room -= demands[stops[to]];
      }
      routes.add(new Route(0, Arrays.copyOfRange(stops, from, to)));
      from = to;
    }
    return routes;
  }

  public boolean fitsOneVehicle() {
    return Arrays.stream(demands).sum() <= capacity;
  }
}

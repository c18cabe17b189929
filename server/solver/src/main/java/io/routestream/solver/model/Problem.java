package io.routestream.solver.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is to be planned.
 *
 * @param stops stop i is node i of {@code travel}
 * @param vehicleTypes at least one; they start and end at nodes past the last stop
 */
public record Problem(List<Stop> stops, List<VehicleType> vehicleTypes, Travel travel) {
  public Problem {
    stops = List.copyOf(stops);
    vehicleTypes = List.copyOf(vehicleTypes);
  }

  public int stopCount() {
    return stops.size();
  }

  /** The number of load dimensions, at least one. */
  public int dimensions() {
    return vehicleTypes.get(0).capacity().dimensions();
  }

  /** The problem of the given stops alone, where stop i is the former {@code kept[i]}. */
  public Problem select(int[] kept) {
    IntStream terminals = IntStream.range(stopCount(), travel.nodeCount());
    int[] nodes = IntStream.concat(Arrays.stream(kept), terminals).toArray();
    int dropped = stopCount() - kept.length;
    return new Problem(
        Arrays.stream(kept).mapToObj(stops::get).toList(),
        vehicleTypes.stream().map(type -> withTerminalsMovedDown(type, dropped)).toList(),
        travel.select(nodes));
  }

  private static VehicleType withTerminalsMovedDown(VehicleType type, int places) {
    return new VehicleType(
        type.count(),
        type.capacity(),
        type.start() == Travel.OPEN ? Travel.OPEN : type.start() - places,
        type.end() == Travel.OPEN ? Travel.OPEN : type.end() - places,
        type.shift(),
        type.skills(),
        type.costs(),
        type.limits());
  }
}

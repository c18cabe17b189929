package io.routestream.cli.format;

import io.routestream.cli.format.model.Instance;
import io.routestream.v1.Problem;
import io.routestream.v1.VehicleType;

/** Lets flags describe a simple fleet, or change the one that a file describes. */
final class FleetFlags {
  private FleetFlags() {}

  static Instance apply(Instance instance, ReadOptions options) {
    if (options.capacity.isEmpty() && options.vehicles == null) {
      return instance;
    }
    Problem.Builder problem = instance.problem().toBuilder();
    if (problem.getVehicleTypesCount() > 1) {
      throw new BadInput("--capacity and --vehicles cannot change a fleet of several types");
    }
    if (problem.getVehicleTypesCount() == 0) {
      problem.addVehicleTypesBuilder().setId("vehicle").addAllCapacity(problem.getCapacityList());
      problem.clearCapacity();
    }
    VehicleType.Builder type = problem.getVehicleTypesBuilder(0);
    if (!options.capacity.isEmpty()) {
      type.clearCapacity().addAllCapacity(options.capacity);
    }
    if (options.vehicles != null) {
      type.setCount(options.vehicles);
    }
    return instance.with(problem.build());
  }
}

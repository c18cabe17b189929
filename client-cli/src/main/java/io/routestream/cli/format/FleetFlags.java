package io.routestream.cli.format;

import io.routestream.cli.format.input.BadInput;
import io.routestream.cli.format.model.Instance;
import io.routestream.v1.Problem;
import io.routestream.v1.VehicleType;

/** --capacity and --vehicles, which describe a sheet's fleet or change that of another file. */
final class FleetFlags {
  private FleetFlags() {}

  /** The type with whatever the flags say. */
  static VehicleType apply(VehicleType type, ReadOptions options) {
    VehicleType.Builder changed = type.toBuilder();
    if (!options.capacity.isEmpty()) {
      if (!options.capacity.stream().allMatch(amount -> amount >= 0 && Double.isFinite(amount))) {
        throw new BadInput("--capacity must be a number from 0 up");
      }
      changed.clearCapacity().addAllCapacity(options.capacity);
    }
    if (options.vehicles != null) {
      if (options.vehicles < 1) {
        throw new BadInput("--vehicles must be at least 1");
      }
      changed.setCount(options.vehicles);
    }
    return changed.build();
  }

  /** The instance with whatever the flags say about its only vehicle type. */
  static Instance apply(Instance instance, ReadOptions options) {
    if (options.capacity.isEmpty() && options.vehicles == null) {
      return instance;
    }
    Problem.Builder problem = instance.problem().toBuilder();
    if (problem.getVehicleTypesCount() > 1 || !instance.numbering().vehicles().isEmpty()) {
      throw new BadInput("--capacity and --vehicles cannot change a fleet that the file lists");
    }
    if (problem.getVehicleTypesCount() == 0) {
      problem.addVehicleTypesBuilder().setId("vehicle").addAllCapacity(problem.getCapacityList());
      problem.clearCapacity();
    }
    return instance.with(
        problem.setVehicleTypes(0, apply(problem.getVehicleTypes(0), options)).build());
  }
}

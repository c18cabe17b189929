package io.routestream.formats;

import io.routestream.formats.input.BadInput;
import io.routestream.formats.input.Setting;
import io.routestream.formats.input.Wording;
import io.routestream.formats.model.Instance;
import io.routestream.v1.Problem;
import io.routestream.v1.VehicleType;

/**
 * The capacity and the number of vehicles, which describe a sheet's fleet or change that of another
 * file.
 */
final class FleetSettings {
  private FleetSettings() {}

  /** The type with whatever the settings say. */
  static VehicleType apply(VehicleType type, ReadSettings settings, Wording wording) {
    VehicleType.Builder changed = type.toBuilder();
    if (!settings.capacity().isEmpty()) {
      if (!settings.capacity().stream()
          .allMatch(amount -> amount >= 0 && Double.isFinite(amount))) {
        throw new BadInput(
            Setting.CAPACITY, wording.name(Setting.CAPACITY) + " must be a number from 0 up");
      }
      changed.clearCapacity().addAllCapacity(settings.capacity());
    }
    if (settings.vehicles() != null) {
      if (settings.vehicles() < 1) {
        throw new BadInput(
            Setting.VEHICLES, wording.name(Setting.VEHICLES) + " must be at least 1");
      }
      changed.setCount(settings.vehicles());
    }
    return changed.build();
  }

  /** The instance with whatever the settings say about its only vehicle type. */
  static Instance apply(Instance instance, ReadSettings settings, Wording wording) {
    if (settings.capacity().isEmpty() && settings.vehicles() == null) {
      return instance;
    }
    Problem.Builder problem = instance.problem().toBuilder();
    if (problem.getVehicleTypesCount() > 1 || !instance.numbering().vehicles().isEmpty()) {
      throw new BadInput(
          Setting.CAPACITY,
          wording.name(Setting.CAPACITY)
              + " and "
              + wording.name(Setting.VEHICLES)
              + " cannot change a fleet that the file lists");
    }
    if (problem.getVehicleTypesCount() == 0) {
      problem.addVehicleTypesBuilder().setId("vehicle").addAllCapacity(problem.getCapacityList());
      problem.clearCapacity();
    }
    return instance.with(
        problem.setVehicleTypes(0, apply(problem.getVehicleTypes(0), settings, wording)).build());
  }
}

package io.routestream.service.oracle;

import io.routestream.v1.Problem;
import io.routestream.v1.Profile;
import io.routestream.v1.Shipment;
import io.routestream.v1.VehicleType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem's parts by their names. Everything has an id, and with matrices an index. */
final class Catalogue {
  private final Problem problem;
  private final Map<String, Activity> activities = new LinkedHashMap<>();
  private final Map<String, Shipment> shipments = new HashMap<>();
  private final Map<String, VehicleType> types = new LinkedHashMap<>();

  Catalogue(Problem problem) {
    this.problem = problem;
    Stream.concat(
            problem.getStopsList().stream().map(Activity::of),
            problem.getReloadPlacesList().stream().map(place -> Activity.of(problem, place)))
        .forEach(activity -> activities.put(activity.name(), activity));
    for (Shipment shipment : problem.getShipmentsList()) {
      shipments.put(shipment.getPickupStopId(), shipment);
      shipments.put(shipment.getDeliveryStopId(), shipment);
    }
    problem.getVehicleTypesList().forEach(type -> types.put(type.getId(), type));
    if (types.isEmpty()) {
      VehicleType.Builder implied = VehicleType.newBuilder().setId("vehicle");
      types.put(implied.getId(), implied.addAllCapacity(problem.getCapacityList()).build());
    }
  }

  Problem problem() {
    return problem;
  }

  List<VehicleType> fleet() {
    return List.copyOf(types.values());
  }

  VehicleType type(String id) {
    return types.get(id);
  }

  /** The stops, and then the reloads. */
  List<Activity> activities() {
    return List.copyOf(activities.values());
  }

  @Nullable Activity activity(String name) {
    return activities.get(name);
  }

  /** The stop, or both stops of its shipment in their order. */
  List<Activity> request(String stopId) {
    Shipment shipment = shipments.get(stopId);
    return shipment == null
        ? List.of(activity(stopId))
        : List.of(activity(shipment.getPickupStopId()), activity(shipment.getDeliveryStopId()));
  }

  Cargo cargo(List<Activity> route) {
    return new Cargo(route, shipments);
  }

  Roads roads(VehicleType type) {
    return new Roads(
        problem.getProfilesList().stream()
            .filter(profile -> profile.getId().equals(type.getProfile()))
            .map(Profile::getTravel)
            .findFirst()
            .orElse(problem.getTravel()));
  }
}

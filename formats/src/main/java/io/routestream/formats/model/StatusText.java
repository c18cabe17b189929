package io.routestream.formats.model;

import io.routestream.formats.input.Decimals;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;

/** How a vehicle stands, in words. */
public final class StatusText {
  private StatusText() {}

  /** A plan's statuses, without the time of a vehicle that simply goes on after its last visit. */
  public static List<VehicleStatus> withoutTheObvious(Plan plan) {
    Map<Integer, Double> free = new HashMap<>();
    for (Route route : plan.getRoutesList()) {
      if (route.getPastVisitCount() > 0) {
        free.put(route.getVehicle(), route.getVisits(route.getPastVisitCount() - 1).getDeparture());
      }
    }
    return plan.getVehiclesList().stream()
        .map(
            status ->
                status.getAvailableTime() <= free.getOrDefault(status.getVehicle(), 0.0)
                    ? status.toBuilder().clearAvailableTime().build()
                    : status)
        .toList();
  }

  /** Such as "available from 10:15 at 52.09, 5.12". Empty if there is nothing to tell. */
  public static String of(VehicleStatus status, DoubleFunction<String> clock) {
    Location at = status.getLocation();
    String place =
        Decimals.exact(at.hasLat() ? at.getLat() : at.getX())
            + ", "
            + Decimals.exact(at.hasLng() ? at.getLng() : at.getY());
    boolean isPlaced = at.hasLat() || at.hasX();
    if (status.getOutOfService()) {
      return "out of service" + (isPlaced ? " at " + place : "");
    }
    String details =
        (status.hasAvailableTime() ? " from " + clock.apply(status.getAvailableTime()) : "")
            + (isPlaced ? " at " + place : "");
    return details.isEmpty() ? "" : "available" + details;
  }
}

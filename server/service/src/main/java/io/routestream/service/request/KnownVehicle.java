package io.routestream.service.request;

import io.routestream.v1.VehicleStatus;
import org.jspecify.annotations.Nullable;

/**
 * A vehicle that the remaining problem tells apart from the others of its type.
 *
 * @param type in the caller's problem
 * @param free when it can go on or, if it is out of service, when its route ends
 * @param underway null unless it has left
 */
record KnownVehicle(
    int number, int type, double free, boolean outOfService, @Nullable Underway underway) {
  /** Such as {@code vehicle 3}. */
  String mention() {
    return "vehicle " + number;
  }

  /** What a later start needs to know of it, beside its route. */
  VehicleStatus status(NamedProblem whole) {
    VehicleStatus.Builder status =
        VehicleStatus.newBuilder()
            .setVehicle(number)
            .setAvailableTime(free)
            .setOutOfService(outOfService);
    if (underway != null) {
      PastRoute past = underway.past();
      if (past.hasDrivenOn() || past.route().size() == 0) {
        status.setLocation(whole.waypoints().location(past.position()));
      }
      if (!whole.interchangeableGoods()) {
        underway.cargo().loaded().forEach(stop -> status.addLoadedStopIds(whole.stops().get(stop)));
      }
      status.addAllLoad(whole.amounts(underway.cargo()::total));
    }
    return status.build();
  }
}

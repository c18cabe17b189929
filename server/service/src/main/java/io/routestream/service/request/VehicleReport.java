package io.routestream.service.request;

import io.routestream.v1.VehicleStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What is said of one vehicle. Either status is empty where there is none.
 *
 * @param field where {@code given} is in the request
 * @param given by the caller
 * @param earlier by the start's plan, when that was made
 */
record VehicleReport(Field field, VehicleStatus given, VehicleStatus earlier) {
  /**
   * Each of these vehicles becomes a type of its own, and some work grows with stops times types.
   */
  static final int MOST_VEHICLES = 10_000;

  static VehicleReport none(Field start) {
    return new VehicleReport(
        start, VehicleStatus.getDefaultInstance(), VehicleStatus.getDefaultInstance());
  }

  /** The reports of a start, by their vehicles' numbers. */
  static Map<Integer, VehicleReport> readAll(
      Field start, io.routestream.v1.Start given, NamedProblem problem) {
    Map<Integer, VehicleReport> reports = new HashMap<>();
    Field planned = start.get("plan").get("vehicles");
    List<VehicleStatus> earlier = planned.atMost(MOST_VEHICLES, given.getPlan().getVehiclesList());
    for (int i = 0; i < earlier.size(); i++) {
      VehicleStatus status = earlier.get(i);
      planned.at(i).get("available_time").number(status.getAvailableTime(), Range.TIME);
      reports.put(
          status.getVehicle(),
          new VehicleReport(planned.at(i), VehicleStatus.getDefaultInstance(), status));
    }
    Field list = start.get("vehicles");
    List<VehicleStatus> statuses = list.atMost(MOST_VEHICLES, given.getVehiclesList());
    for (int i = 0; i < statuses.size(); i++) {
      VehicleStatus status = statuses.get(i);
      check(list.at(i), status, problem);
      VehicleReport before = reports.getOrDefault(status.getVehicle(), none(start));
      if (before.isGiven()) {
        list.at(i).get("vehicle").fault("vehicle " + status.getVehicle() + " is given twice");
      }
      reports.put(status.getVehicle(), new VehicleReport(list.at(i), status, before.earlier()));
    }
    return reports;
  }

  boolean isGiven() {
    return given.getVehicle() != VehicleNumbers.NO_NUMBER;
  }

  boolean outOfService() {
    return (isGiven() ? given : earlier).getOutOfService();
  }

  /** Whether the caller knows better than the plan what the vehicle is doing. */
  boolean overridesPlan() {
    return given.hasLocation() || given.hasAvailableTime() || given.getOutOfService();
  }

  private static void check(Field field, VehicleStatus status, NamedProblem problem) {
    field.refuseUnknownFields(status);
    if (status.getVehicle() < 1) {
      field.get("vehicle").fault("must be at least 1, but is " + status.getVehicle());
    }
    field.get("available_time").number(status.getAvailableTime(), Range.TIME);
    for (int i = 0; i < status.getLoadedStopIdsCount(); i++) {
      problem.stops().refer(field.get("loaded_stop_ids").at(i), status.getLoadedStopIds(i));
    }
    if (status.getUnloaded() && status.getLoadedStopIdsCount() > 0) {
      field.get("unloaded").fault("cannot be given with loaded_stop_ids");
    }
    if (status.getLoadCount() > 0 && status.getLoadCount() != problem.scales().size()) {
      field
          .get("load")
          .fault(
              "needs one value per load dimension, %d, but has %d"
                  .formatted(problem.scales().size(), status.getLoadCount()));
      return;
    }
    for (int d = 0; d < status.getLoadCount(); d++) {
      field.get("load").at(d).number(status.getLoad(d), Range.AMOUNT);
    }
  }
}

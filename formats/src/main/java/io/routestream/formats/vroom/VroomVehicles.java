package io.routestream.formats.vroom;

import io.routestream.formats.input.Times;
import io.routestream.formats.json.Json;
import io.routestream.v1.Break;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one of VROOM's vehicles as a vehicle type, apart from its travel. */
final class VroomVehicles {
  /** The API's limit on stops begins at 1, so a vehicle that may have no task lacks this skill. */
  static final String TAKES_TASKS = "max_tasks above 0";

  /** VROOM takes breaks in the order of their first windows, whatever the file's order. */
  private static final Comparator<Break> BY_FIRST_WINDOW =
      Comparator.comparing(
          pause ->
              pause.getTimeWindowsList().stream()
                  .min(VroomVehicles::compare)
                  .orElse(TimeWindow.newBuilder().setEnd(Double.MAX_VALUE).build()),
          VroomVehicles::compare);

  private final Fields fields;
  private final UnknownKeys keys;

  VroomVehicles(Fields fields, UnknownKeys keys) {
    this.fields = fields;
    this.keys = keys;
  }

  private static int compare(TimeWindow a, TimeWindow b) {
    int byStart = Double.compare(a.getStart(), b.getStart());
    return byStart != 0 ? byStart : Double.compare(a.getEnd(), b.getEnd());
  }

  static boolean takesTasks(Json vehicle) {
    return Fields.number(vehicle, "max_tasks", 1) > 0;
  }

  VehicleType.Builder read(Json vehicle) {
    keys.check(vehicle, UnknownKeys.ObjectKind.VEHICLE);
    Json costs = vehicle.get("costs");
    keys.check(costs, UnknownKeys.ObjectKind.COSTS);
    VehicleType.Builder type =
        VehicleType.newBuilder()
            .addAllCapacity(fields.amounts(vehicle.get("capacity")))
            .addAllSkills(Fields.skills(vehicle))
            .addAllBreaks(breaks(vehicle))
            .setFixedCost(Fields.number(costs, "fixed", 0))
            .setCostPerServiceTime(Fields.number(costs, "per_task_hour", 0) / Times.HOUR);
    fields
        .location(vehicle, "start")
        .ifPresentOrElse(type::setStart, () -> type.setOpenStart(true));
    fields.location(vehicle, "end").ifPresentOrElse(type::setEnd, () -> type.setOpenEnd(true));
    if (type.getOpenStart() && type.getOpenEnd()) {
      throw vehicle.fault("a vehicle needs a start or an end");
    }
    if (vehicle.has("time_window")) {
      type.setShift(Fields.window(vehicle.get("time_window")));
    }
    if (vehicle.has("max_tasks") && takesTasks(vehicle)) {
      double most = vehicle.get("max_tasks").number();
      if (most != Math.rint(most)) {
        throw vehicle.get("max_tasks").expected("a whole number");
      }
      type.setMaxStops((int) most);
    }
    if (vehicle.has("max_travel_time")) {
      type.setMaxDrivingTime(Fields.number(vehicle.get("max_travel_time")));
    }
    if (vehicle.has("max_distance")) {
      type.setMaxDistance(Fields.number(vehicle.get("max_distance")));
    }
    return type;
  }

  private List<Break> breaks(Json vehicle) {
    Map<String, Break> breaks = new LinkedHashMap<>();
    for (Json json : Fields.items(vehicle.get("breaks"))) {
      keys.check(json, UnknownKeys.ObjectKind.BREAK);
      Break pause =
          Break.newBuilder()
              .setId(Fields.id(json.get("id")))
              .setDuration(Fields.number(json, "service", 0))
              .addAllTimeWindows(Fields.windows(json))
              .addAllMaxLoad(fields.amounts(json.get("max_load")))
              .build();
      if (breaks.put(pause.getId(), pause) != null) {
        throw json.get("id").fault("another break of this vehicle has this id");
      }
    }
    return breaks.values().stream().sorted(BY_FIRST_WINDOW).toList();
  }

  /** What the request does not hold of a vehicle. */
  VehicleDetails details(Json vehicle, @Nullable ReportedDistances distances) {
    Map<String, String> breaks = new HashMap<>();
    for (Json pause : Fields.items(vehicle.get("breaks"))) {
      breaks.put(Fields.id(pause.get("id")), Fields.text(pause, Fields.DESCRIPTION));
    }
    List<GivenStep> steps = new ArrayList<>();
    for (Json step : vehicle.get("steps").items()) {
      keys.check(step, UnknownKeys.ObjectKind.STEP);
      steps.add(GivenStep.read(step));
    }
    return new VehicleDetails(
        Fields.text(vehicle, Fields.DESCRIPTION), breaks, takesTasks(vehicle), steps, distances);
  }
}

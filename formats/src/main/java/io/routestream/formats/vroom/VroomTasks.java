package io.routestream.formats.vroom;

import io.routestream.formats.input.Decimals;
import io.routestream.formats.json.Json;
import io.routestream.v1.CategoryTimes;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Reads VROOM's jobs and shipments as stops. */
final class VroomTasks {
  /** The API's limit. VROOM's is 100. */
  private static final int HIGHEST_PRIORITY = 1000;

  private final Problem.Builder problem;
  private final Fields fields;
  private final UnknownKeys keys;
  private final Set<String> vehicleTypes;
  private final Map<String, Json> priorities = new LinkedHashMap<>();
  private final Map<String, List<String>> descriptions = new HashMap<>();
  private final Set<String> timedTypes = new HashSet<>();

  /** Times for any vehicle type that is not among the given ones are left out. */
  VroomTasks(Problem.Builder problem, Fields fields, UnknownKeys keys, Set<String> vehicleTypes) {
    this.problem = problem;
    this.fields = fields;
    this.keys = keys;
    this.vehicleTypes = vehicleTypes;
  }

  void read(Json root) {
    root.get("jobs").items().forEach(this::addJob);
    Fields.items(root.get("shipments")).forEach(this::addShipment);
    // One priority throughout asks for the most stops, which is what no priority asks for.
    if (priorities().values().stream().distinct().count() > 1) {
      priorities.forEach((id, priority) -> checkPriority(priority));
      for (Stop.Builder stop : problem.getStopsBuilderList()) {
        stop.setPriority((int) priority(Objects.requireNonNull(priorities.get(stop.getId()))));
      }
    }
  }

  private static double priority(Json json) {
    return json.isPresent() ? Fields.number(json) : 0;
  }

  private static void checkPriority(Json json) {
    if (!Decimals.isWhole(priority(json), 0, HIGHEST_PRIORITY)) {
      throw json.expected("a whole number from 0 to " + HIGHEST_PRIORITY);
    }
  }

  private void addJob(Json job) {
    keys.check(job, UnknownKeys.ObjectKind.JOB);
    // As in VROOM, the old amount counts only where neither of the newer fields is given.
    String delivery = job.has("delivery") || job.has("pickup") ? "delivery" : "amount";
    addTask(TaskIds.JOB, job, job)
        .addAllDemand(fields.amounts(job.get(delivery)))
        .addAllPickup(fields.amounts(job.get("pickup")));
  }

  private void addShipment(Json shipment) {
    keys.check(shipment, UnknownKeys.ObjectKind.SHIPMENT);
    problem
        .addShipmentsBuilder()
        .setPickupStopId(addEnd(shipment, TaskIds.PICKUP, UnknownKeys.ObjectKind.PICKUP))
        .setDeliveryStopId(addEnd(shipment, TaskIds.DELIVERY, UnknownKeys.ObjectKind.DELIVERY))
        .addAllAmount(fields.amounts(shipment.get("amount")));
  }

  private String addEnd(Json shipment, String type, UnknownKeys.ObjectKind kind) {
    Json end = shipment.get(type);
    if (!end.isObject()) {
      throw end.expected("an object");
    }
    keys.check(end, kind);
    return addTask(type, end, shipment).getId();
  }

  /** Both ends of a shipment have its skills and its priority, which so counts twice. */
  private Stop.Builder addTask(String type, Json task, Json shared) {
    String id = TaskIds.stopIdOf(type, Fields.id(task.get("id")));
    if (priorities.put(id, shared.get("priority")) != null) {
      throw task.get("id").fault("another " + type + " has this id");
    }
    if (task.has(Fields.DESCRIPTION)) {
      descriptions.put(id, List.of(Fields.text(task, Fields.DESCRIPTION)));
    }
    return problem
        .addStopsBuilder()
        .setId(id)
        .setLocation(
            fields
                .location(task, "location")
                .orElseThrow(
                    () -> task.fault("a " + type + " needs a location or a location_index")))
        .setSetupTime(Fields.number(task, "setup", 0))
        .setServiceTime(Fields.number(task, "service", 0))
        .addAllTimesByCategory(timesByType(task))
        .addAllSkills(Fields.skills(shared))
        .addAllTimeWindows(Fields.windows(task));
  }

  private List<CategoryTimes> timesByType(Json task) {
    Map<String, CategoryTimes.Builder> times = new LinkedHashMap<>();
    for (String key : List.of("setup_per_type", "service_per_type")) {
      Json byType = task.get(key);
      for (String type : byType.isEmpty() ? List.<String>of() : byType.names()) {
        if (byType.has(type) && !type.isEmpty() && vehicleTypes.contains(type)) {
          CategoryTimes.Builder own =
              times.computeIfAbsent(
                  type, name -> CategoryTimes.newBuilder().setCategory(categoryOf(name)));
          if (key.equals("setup_per_type")) {
            own.setSetupTime(Fields.number(byType.get(type)));
          } else {
            own.setServiceTime(Fields.number(byType.get(type)));
          }
        }
      }
    }
    timedTypes.addAll(times.keySet());
    return times.values().stream().map(CategoryTimes.Builder::build).toList();
  }

  /**
   * A vehicle without a category has the id of its type for one, so the two must never be alike.
   */
  static String categoryOf(String vehicleType) {
    return "category " + vehicleType;
  }

  /** Whether any task has times of its own for a vehicle type. */
  boolean hasTimesFor(String vehicleType) {
    return timedTypes.contains(vehicleType);
  }

  /** Every task's priority, by stop id. */
  Map<String, Double> priorities() {
    Map<String, Double> numbers = new HashMap<>();
    priorities.forEach((id, json) -> numbers.put(id, priority(json)));
    return numbers;
  }

  /** The descriptions that are given, by stop id, each as a list of one remark. */
  Map<String, List<String>> descriptions() {
    return descriptions;
  }
}

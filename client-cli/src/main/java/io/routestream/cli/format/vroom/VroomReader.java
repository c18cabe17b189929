package io.routestream.cli.format.vroom;

import io.routestream.cli.format.json.Json;
import io.routestream.cli.format.model.Instance;
import io.routestream.cli.format.model.Numbering;
import io.routestream.cli.format.model.Remarks;
import io.routestream.cli.format.model.Style;
import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads VROOM's input. Whatever the API cannot honour is refused by name. */
public final class VroomReader {
  static final String DESCRIPTION = "description";

  private static final String JOB_FIELDS =
      "id description location location_index setup service amount delivery pickup skills priority"
          + " time_windows";
  private static final String VEHICLE_FIELDS =
      "id description type profile start start_index end end_index capacity costs skills"
          + " time_window speed_factor max_tasks max_travel_time max_distance steps";

  private final List<Json> jobs;
  private final List<Json> vehicles;
  private final VroomTravel travel;
  private final SolveRequest.Builder request = SolveRequest.newBuilder();
  private final Problem.Builder problem = request.getProblemBuilder();

  private VroomReader(Json root) {
    // The options are vroom-express's, and only shape its reply.
    Fields.check(root, "jobs vehicles matrices matrix options", "shipments");
    jobs = root.get("jobs").items();
    vehicles = root.get("vehicles").items();
    if (vehicles.isEmpty()) {
      throw root.get("vehicles").fault("there are none");
    }
    travel = new VroomTravel(root, vehicles);
  }

  /** Whether the JSON has one of the lists that only VROOM's input has. */
  public static boolean recognises(Json root) {
    return root.has("jobs")
        || root.has("shipments")
        || (root.has("vehicles") && !root.has("stops"));
  }

  /** A stop's id is its job's. A vehicle's steps become the plan to start from. */
  public static Instance read(Json root, String name) {
    return new VroomReader(root).instance(name);
  }

  private Instance instance(String name) {
    problem.setTravel(travel.travel());
    Numbering numbering = addFleet();
    Map<String, List<String>> descriptions = new HashMap<>();
    for (Json job : jobs) {
      problem.addStops(stop(job));
      if (job.has(DESCRIPTION)) {
        descriptions.put(Fields.id(job), List.of(job.get(DESCRIPTION).text()));
      }
    }
    addSetups();
    for (int i = 0; i < vehicles.size(); i++) {
      Route route = VroomPlans.route(vehicles.get(i), Fields::id);
      if (route.getVisitsCount() > 0) {
        int vehicle = numbering.vehicleInApi(i + 1);
        request.getStartBuilder().getPlanBuilder().addRoutes(route.toBuilder().setVehicle(vehicle));
      }
    }
    List<String> columns = descriptions.isEmpty() ? List.of() : List.of(DESCRIPTION);
    Remarks remarks = new Remarks(columns, descriptions, travel.distancesForReports());
    return new Instance(name, request.build(), numbering, Style.PLAIN, remarks, travel.notes());
  }

  /** Groups vehicles that are alike into types. */
  private Numbering addFleet() {
    Map<VehicleType, List<Integer>> alike = new LinkedHashMap<>();
    Set<String> ids = new LinkedHashSet<>();
    for (Json vehicle : vehicles) {
      if (!ids.add(Fields.id(vehicle))) {
        throw vehicle.get("id").fault("another vehicle has this id");
      }
      alike.computeIfAbsent(type(vehicle), type -> new ArrayList<>()).add(ids.size());
    }
    List<Integer> order = new ArrayList<>();
    alike.forEach(
        (type, members) -> {
          String id = "type " + (problem.getVehicleTypesCount() + 1);
          problem.addVehicleTypes(type.toBuilder().setId(id).setCount(members.size()));
          order.addAll(members);
        });
    return new Numbering(false, order, List.copyOf(ids));
  }

  private VehicleType type(Json vehicle) {
    Fields.check(vehicle, VEHICLE_FIELDS, "breaks");
    VehicleType.Builder type =
        VehicleType.newBuilder()
            .addAllCapacity(vehicle.get("capacity").numbers())
            .addAllSkills(Fields.skills(vehicle));
    Fields.location(vehicle, "start", travel.matrixSize())
        .ifPresentOrElse(type::setStart, () -> type.setOpenStart(true));
    Fields.location(vehicle, "end", travel.matrixSize())
        .ifPresentOrElse(type::setEnd, () -> type.setOpenEnd(true));
    if (type.getOpenStart() && type.getOpenEnd()) {
      throw vehicle.fault("a vehicle needs a start or an end");
    }
    if (vehicle.has("time_window")) {
      type.setShift(Fields.window(vehicle.get("time_window")));
    }
    if (vehicle.has("max_tasks")) {
      type.setMaxStops(vehicle.get("max_tasks").integer());
    }
    travel.setCosts(vehicle, type);
    return type.build();
  }

  private Stop stop(Json job) {
    Fields.check(job, JOB_FIELDS, "setup_per_type service_per_type");
    if (Fields.number(job, "priority", 0) != Fields.number(jobs.get(0), "priority", 0)) {
      throw job.get("priority").fault("jobs that differ in priority are not supported");
    }
    // As in VROOM, the old amount counts only where neither of the newer fields is given.
    String delivery = job.has("delivery") || job.has("pickup") ? "delivery" : "amount";
    return Stop.newBuilder()
        .setId(Fields.id(job))
        .setLocation(
            Fields.location(job, "location", travel.matrixSize())
                .orElseThrow(() -> job.fault("a job needs a location or a location_index")))
        .addAllDemand(job.get(delivery).numbers())
        .addAllPickup(job.get("pickup").numbers())
        .setServiceTime(Fields.number(job, "service", 0))
        .addAllSkills(Fields.skills(job))
        .addAllTimeWindows(job.get("time_windows").items().stream().map(Fields::window).toList())
        .build();
  }

  /**
   * Setup is spent on coming from elsewhere, so at a place of the job's own it is plain service.
   */
  private void addSetups() {
    Map<Object, Long> users =
        Stream.concat(
                problem.getStopsList().stream().map(Stop::getLocation),
                problem.getVehicleTypesList().stream()
                    .filter(VehicleType::hasStart)
                    .map(VehicleType::getStart))
            .collect(Collectors.groupingBy(VroomReader::place, Collectors.counting()));
    for (int i = 0; i < jobs.size(); i++) {
      double setup = Fields.number(jobs.get(i), "setup", 0);
      if (setup > 0) {
        Stop.Builder stop = problem.getStopsBuilder(i);
        if (users.getOrDefault(place(stop.getLocation()), 0L) > 1) {
          throw jobs.get(i)
              .get("setup")
              .fault("not supported at a location that another job or a vehicle's start shares");
        }
        stop.setServiceTime(stop.getServiceTime() + setup);
      }
    }
  }

  private static Object place(Location location) {
    return location.hasIndex() ? Integer.valueOf(location.getIndex()) : location;
  }
}

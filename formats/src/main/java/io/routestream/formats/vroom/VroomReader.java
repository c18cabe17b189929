package io.routestream.formats.vroom;

import io.routestream.formats.json.Json;
import io.routestream.formats.model.Convention;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.Numbering;
import io.routestream.formats.model.Remarks;
import io.routestream.formats.model.Style;
import io.routestream.v1.Problem;
import io.routestream.v1.Roads;
import io.routestream.v1.Route;
import io.routestream.v1.SolveRequest;
import io.routestream.v1.VehicleType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads VROOM's input, with VROOM's meaning. */
public final class VroomReader {
  private final Json root;
  private final List<Json> vehicles;
  private final UnknownKeys keys = new UnknownKeys();
  private final SolveRequest.Builder request = SolveRequest.newBuilder();
  private final Problem.Builder problem = request.getProblemBuilder();
  private final List<String> notes = new ArrayList<>();

  private VroomReader(Json root) {
    this.root = root;
    keys.check(root, UnknownKeys.ObjectKind.REQUEST);
    vehicles = root.get("vehicles").items();
    if (vehicles.isEmpty()) {
      throw root.get("vehicles").fault("there are none");
    }
  }

  /** Whether the JSON has a list that only VROOM's input has. The API's shipments need stops. */
  public static boolean recognises(Json root) {
    return root.has("jobs") || (!root.has("stops") && (root.has("vehicles") || hasShipments(root)));
  }

  private static boolean hasShipments(Json root) {
    return root.has("shipments") && !root.get("shipments").isEmpty();
  }

  /** Whether a problem came from a VROOM file with matrices, which come before any roads. */
  public static boolean hasOwnMatrices(Instance instance) {
    return VroomTerms.of(instance).isPresent()
        && Convention.hasMatrix(instance.problem().getTravel());
  }

  /** A vehicle's steps become the plan to start from. The roads serve a file without matrices. */
  public static Instance read(Json root, String name, @Nullable Roads roads) {
    return new VroomReader(root).instance(name, roads);
  }

  private Instance instance(String name, @Nullable Roads asked) {
    Roads roads = asked != null && isOn("g") ? asked.toBuilder().setGeometry(true).build() : asked;
    VroomTravel travel = new VroomTravel(root, vehicles, keys, roads);
    Fields fields = new Fields(travel.matrixSize());
    VroomVehicles reader = new VroomVehicles(fields, keys);
    List<VehicleType.Builder> fleet = vehicles.stream().map(reader::read).toList();
    List<String> types = vehicles.stream().map(VroomReader::typeOf).toList();
    VroomTasks tasks = new VroomTasks(problem, fields, keys, Set.copyOf(types));
    tasks.read(root);
    for (int i = 0; i < fleet.size(); i++) {
      if (tasks.hasTimesFor(types.get(i))) {
        fleet.get(i).setCategory(VroomTasks.categoryOf(types.get(i)));
      }
    }
    barVehiclesWithoutTasks(fleet);
    travel.applyTo(problem, fleet);
    Numbering numbering = addTypes(fleet);
    List<VehicleDetails> details =
        numbering.vehicles().stream()
            .map(number -> reader.details(vehicles.get(number - 1), travel.reported(number - 1)))
            .toList();
    addStart(details);
    VroomTerms terms =
        new VroomTerms(
            details, tasks.priorities(), fields.dimensions(), travel.hasDistances(), isOn("c"));
    notes.addAll(travel.notes());
    notes.addAll(keys.notes());
    if (isOn("g") && !problem.getTravel().hasRoads()) {
      notes.add("options.g asks for road geometry, which the reply will not have.");
    }
    List<String> columns = tasks.descriptions().isEmpty() ? List.of() : List.of(Fields.DESCRIPTION);
    Remarks remarks = new Remarks(columns, tasks.descriptions(), terms);
    return new Instance(name, request.build(), numbering, Style.PLAIN, remarks, notes, List.of());
  }

  private static String typeOf(Json vehicle) {
    return Fields.text(vehicle, "type");
  }

  /** Whether one of vroom-express's switches is on. */
  private boolean isOn(String option) {
    Json options = root.get("options");
    return options.has(option) && options.get(option).isOn();
  }

  private void barVehiclesWithoutTasks(List<VehicleType.Builder> fleet) {
    if (vehicles.stream().allMatch(VroomVehicles::takesTasks)) {
      return;
    }
    problem.getStopsBuilderList().forEach(stop -> stop.addSkills(VroomVehicles.TAKES_TASKS));
    for (int i = 0; i < fleet.size(); i++) {
      if (VroomVehicles.takesTasks(vehicles.get(i))) {
        fleet.get(i).addSkills(VroomVehicles.TAKES_TASKS);
      }
    }
  }

  /** Groups vehicles that are alike into types. As in VROOM, vehicles may share an id. */
  private Numbering addTypes(List<VehicleType.Builder> fleet) {
    Map<VehicleType, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < fleet.size(); i++) {
      alike.computeIfAbsent(fleet.get(i).build(), type -> new ArrayList<>()).add(i + 1);
    }
    List<Integer> order = new ArrayList<>();
    alike.forEach(
        (type, members) -> {
          String id = "type " + (problem.getVehicleTypesCount() + 1);
          problem.addVehicleTypes(type.toBuilder().setId(id).setCount(members.size()));
          order.addAll(members);
        });
    List<String> ids = vehicles.stream().map(vehicle -> Fields.id(vehicle.get("id"))).toList();
    return new Numbering(false, order, ids);
  }

  private void addStart(List<VehicleDetails> details) {
    for (int i = 0; i < details.size(); i++) {
      Route.Builder route = Route.newBuilder().setVehicle(i + 1);
      details.get(i).steps().stream()
          .filter(GivenStep::isTask)
          .forEach(step -> route.addVisitsBuilder().setStopId(step.id()));
      if (route.getVisitsCount() > 0) {
        request.getStartBuilder().getPlanBuilder().addRoutes(route);
      }
    }
  }
}

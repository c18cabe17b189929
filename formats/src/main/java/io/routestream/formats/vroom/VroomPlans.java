package io.routestream.formats.vroom;

import io.routestream.formats.input.Printable;
import io.routestream.formats.json.Json;
import io.routestream.formats.model.Instance;
import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Location;
import io.routestream.v1.Plan;
import io.routestream.v1.Problem;
import io.routestream.v1.Route;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import io.routestream.v1.Visit;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads VROOM's output as a plan, whichever program wrote it. */
public final class VroomPlans {
  /** A type of step that VROOM lacks. Its description is the id of its place. */
  static final String RELOAD = "reload";

  /** Replies give whole seconds. */
  private static final double TIME_TOLERANCE = 1;

  private final Instance instance;
  private final TaskIds ids;
  private final Set<Integer> taken = new HashSet<>();

  private VroomPlans(Instance instance) {
    this.instance = instance;
    Problem problem = instance.problem();
    ids = new TaskIds(new ProblemIndex(problem), problem.getStopsCount());
  }

  /** Whether the JSON has a member that VROOM's output has and the API's Plan does not. */
  public static boolean recognises(Json root) {
    return root.has("code")
        || root.has("summary")
        || root.get("routes").items().stream().anyMatch(route -> route.has("steps"));
  }

  /** Reads the routes, with their times and loads. */
  public static Plan read(Instance instance, Json root) {
    if (root.has("error")) {
      throw root.fault("VROOM gave no plan: " + Printable.quote(root.get("error").text()));
    }
    VroomPlans reader = new VroomPlans(instance);
    Plan.Builder plan = Plan.newBuilder();
    root.get("routes").items().forEach(route -> plan.addRoutes(reader.route(route)));
    return plan.build();
  }

  private Route route(Json json) {
    Route.Builder route = Route.newBuilder().setVehicle(vehicle(json));
    if (instance.numbering().vehicleIds().isEmpty()) {
      route.setVehicleType(Fields.text(json, Fields.DESCRIPTION));
    }
    for (Json step : json.get("steps").items()) {
      double departure = 0;
      for (String part : List.of("arrival", "waiting_time", "setup", "service")) {
        departure += Fields.number(step, part, 0);
      }
      String type = step.get("type").text();
      if (type.equals(GivenStep.START)) {
        route.setStartTime(departure).addAllStartLoad(step.get("load").numbers());
      } else if (type.equals(GivenStep.END)) {
        route.setEndTime(departure);
      } else {
        route.addVisits(
            visit(step, type)
                .setArrival(Fields.number(step, "arrival", 0))
                .setWait(Fields.number(step, "waiting_time", 0))
                .setSetupTime(Fields.number(step, "setup", 0))
                .setDeparture(departure)
                .addAllLoad(step.get("load").numbers()));
      }
    }
    return route.build();
  }

  private Visit.Builder visit(Json step, String type) {
    Visit.Builder visit = Visit.newBuilder();
    return switch (type) {
      case TaskIds.JOB, TaskIds.PICKUP, TaskIds.DELIVERY ->
          visit.setStopId(ids.stopId(type, Fields.id(step.get(step.has("id") ? "id" : "job"))));
      case GivenStep.BREAK -> visit.setBreakId(Fields.id(step.get("id")));
      case RELOAD -> visit.setReloadPlaceId(step.get(Fields.DESCRIPTION).text());
      default -> throw step.fault("a step of type " + Printable.quote(type) + " is not supported");
    };
  }

  /** Of several vehicles with one id, a route gets the first free one that it agrees with. */
  private int vehicle(Json route) {
    List<Integer> named = instance.numbering().vehiclesWithId(Fields.id(route.get("vehicle")));
    if (named.isEmpty()) {
      throw route.get("vehicle").expected("a vehicle of the problem");
    }
    List<Integer> free = named.stream().filter(number -> !taken.contains(number)).toList();
    int vehicle = free.isEmpty() ? named.get(0) : free.get(0);
    if (free.size() > 1) {
      vehicle = free.stream().filter(number -> agrees(route, number)).findFirst().orElse(vehicle);
    }
    taken.add(vehicle);
    return vehicle;
  }

  private boolean agrees(Json route, int vehicle) {
    VehicleType type = new ProblemIndex(instance.problem()).typeOfVehicle(vehicle);
    String description =
        VroomTerms.of(instance).map(terms -> terms.vehicle(vehicle).description()).orElse("");
    return description.equals(Fields.text(route, Fields.DESCRIPTION))
        && route.get("steps").items().stream().allMatch(step -> agrees(step, type));
  }

  private static boolean agrees(Json step, VehicleType type) {
    TimeWindow shift = type.getShift();
    double arrival = Fields.number(step, "arrival", shift.getStart());
    List<Double> load = step.get("load").numbers();
    Location place =
        switch (Fields.text(step, "type")) {
          case GivenStep.START -> type.getStart();
          case GivenStep.END -> type.getEnd();
          default -> Location.getDefaultInstance();
        };
    List<Double> coordinates = step.get("location").numbers();
    return arrival >= shift.getStart() - TIME_TOLERANCE
        && (!shift.hasEnd() || arrival <= shift.getEnd() + TIME_TOLERANCE)
        && IntStream.range(0, Math.min(load.size(), type.getCapacityCount()))
            .allMatch(i -> load.get(i) <= type.getCapacity(i))
        && (!place.hasIndex()
            || Fields.number(step, "location_index", place.getIndex()) == place.getIndex())
        && (!place.hasLat()
            || coordinates.isEmpty()
            || coordinates.equals(List.of(place.getLng(), place.getLat())));
  }
}

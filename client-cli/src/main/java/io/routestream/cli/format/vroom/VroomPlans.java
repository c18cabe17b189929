package io.routestream.cli.format.vroom;

import io.routestream.cli.format.input.Printable;
import io.routestream.cli.format.json.Json;
import io.routestream.cli.format.model.Instance;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import java.util.List;
import java.util.function.Function;

/** Reads VROOM's output as a plan, whichever program wrote it. */
public final class VroomPlans {
  private VroomPlans() {}

  /** Whether the JSON has a member that VROOM's output has and the API's Plan does not. */
  public static boolean recognises(Json root) {
    return root.has("code")
        || root.has("summary")
        || root.get("routes").items().stream().anyMatch(route -> route.has("steps"));
  }

  /** Reads the routes, with their times of departure. */
  public static Plan read(Instance instance, Json root) {
    if (root.has("error")) {
      throw root.fault("VROOM gave no plan: " + Printable.quote(root.get("error").text()));
    }
    TaskIds ids = new TaskIds(instance.problem());
    Plan.Builder plan = Plan.newBuilder();
    for (Json json : root.get("routes").items()) {
      int vehicle = instance.numbering().vehicleNamed(json.get("vehicle").text());
      if (vehicle == 0) {
        throw json.get("vehicle").expected("a vehicle of the problem");
      }
      Route.Builder route =
          route(json, step -> ids.stopId(step.get(step.has("id") ? "id" : "job").text()))
              .toBuilder()
              .setVehicle(vehicle);
      if (instance.numbering().vehicleIds().isEmpty() && json.has(VroomReader.DESCRIPTION)) {
        route.setVehicleType(json.get(VroomReader.DESCRIPTION).text());
      }
      plan.addRoutes(route);
    }
    return plan.build();
  }

  /** The jobs among the steps of a route or of a vehicle. */
  static Route route(Json json, Function<Json, String> stopId) {
    Route.Builder route = Route.newBuilder();
    for (Json step : json.get("steps").items()) {
      double departure = 0;
      for (String part : List.of("arrival", "waiting_time", "setup", "service")) {
        departure += Fields.number(step, part, 0);
      }
      String type = step.get("type").text();
      if (type.equals("start")) {
        route.setStartTime(departure);
      } else if (type.equals("job")) {
        route.addVisitsBuilder().setStopId(stopId.apply(step)).setDeparture(departure);
      } else if (!type.equals("end")) {
        throw step.fault("a step of type " + Printable.quote(type) + " is not supported");
      }
    }
    return route.build();
  }
}

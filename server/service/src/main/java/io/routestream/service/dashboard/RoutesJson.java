package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the page needs of a plan, in few bytes, since it is fetched again and again.
 *
 * @param detailed whether it has the times and the roads too
 * @param revision of the solve, which a detailed plan tells
 */
record RoutesJson(Plan plan, boolean detailed, int revision) {
  void writeTo(JsonWriter json) throws IOException {
    Map<Integer, VehicleStatus> statuses = new HashMap<>();
    plan.getVehiclesList().forEach(status -> statuses.put(status.getVehicle(), status));
    json.beginObject().name("routes").beginArray();
    for (Route route : plan.getRoutesList()) {
      route(
          json,
          route,
          statuses.getOrDefault(route.getVehicle(), VehicleStatus.getDefaultInstance()));
    }
    json.endArray().name("unassigned").beginArray();
    for (UnassignedStop stop : plan.getUnassignedList()) {
      json.beginObject();
      json.name("stopId").value(stop.getStopId());
      json.name("reason").value(stop.getReason().name());
      json.name("description").value(stop.getDescription());
      json.endObject();
    }
    json.endArray();
    if (detailed) {
      json.name("revision").value(revision);
    }
    if (detailed && plan.hasRoads()) {
      json.name("roads").beginObject();
      json.name("attribution").value(plan.getRoads().getAttribution());
      json.name("geometryFailure").value(plan.getRoads().getGeometryFailure()).endObject();
    }
    json.endObject();
  }

  private void route(JsonWriter json, Route route, VehicleStatus status) throws IOException {
    List<Visit> stops = route.getVisitsList().stream().filter(RoutesJson::isStop).toList();
    json.beginObject();
    json.name("vehicle").value(route.getVehicle());
    json.name("vehicleType").value(route.getVehicleType());
    json.name("distance").value(route.getDistance());
    json.name("peakLoad").beginArray();
    for (int dimension = 0; dimension < route.getStartLoadCount(); dimension++) {
      json.value(peakLoad(route, dimension));
    }
    json.endArray().name("stopIds").beginArray();
    for (Visit visit : stops) {
      json.value(visit.getStopId());
    }
    json.endArray().name("driven").beginArray();
    for (Visit visit : stops) {
      json.value((float) visit.getDistance());
    }
    json.endArray();
    if (status.getOutOfService()) {
      json.name("outOfService").value(true);
    }
    if (stops.size() < route.getVisitsCount()) {
      pauses(json.name("pauses"), route);
    }
    if (detailed) {
      new ScheduleJson(route, status).writeTo(json.name("schedule"));
    }
    if (detailed && !route.getGeometry().isEmpty()) {
      json.name("geometry").value(route.getGeometry());
    }
    json.endObject();
  }

  /** The breaks and reloads, each with the number of stops that come before it. */
  private static void pauses(JsonWriter json, Route route) throws IOException {
    json.beginArray();
    int served = 0;
    for (Visit visit : route.getVisitsList()) {
      if (isStop(visit)) {
        served++;
        continue;
      }
      boolean isBreak = !visit.getBreakId().isEmpty();
      json.beginObject();
      json.name("kind").value(isBreak ? "break" : "reload");
      json.name("id").value(isBreak ? visit.getBreakId() : visit.getReloadPlaceId());
      json.name("after").value(served);
      json.name("driven").value((float) visit.getDistance());
      json.endObject();
    }
    json.endArray();
  }

  private static boolean isStop(Visit visit) {
    return !visit.getStopId().isEmpty();
  }

  /** With pickups, a vehicle may be fullest anywhere on its way. */
  private static double peakLoad(Route route, int dimension) {
    double peak = route.getStartLoad(dimension);
    for (Visit visit : route.getVisitsList()) {
      peak = Math.max(peak, visit.getLoad(dimension));
    }
    return peak;
  }
}

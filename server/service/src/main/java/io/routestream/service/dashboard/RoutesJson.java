package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.v1.Plan;
import io.routestream.v1.Route;
import io.routestream.v1.UnassignedStop;
import io.routestream.v1.Visit;
import java.io.IOException;

/** What the page needs of a plan. It is fetched again and again, so it leaves the schedules out. */
record RoutesJson(Plan plan) {
  void writeTo(JsonWriter json) throws IOException {
    json.beginObject().name("routes").beginArray();
    for (Route route : plan.getRoutesList()) {
      route(json, route);
    }
    json.endArray().name("unassigned").beginArray();
    for (UnassignedStop stop : plan.getUnassignedList()) {
      json.beginObject();
      json.name("stopId").value(stop.getStopId());
      json.name("reason").value(stop.getReason().name());
      json.name("description").value(stop.getDescription());
      json.endObject();
    }
    json.endArray().endObject();
  }

  private static void route(JsonWriter json, Route route) throws IOException {
    json.beginObject();
    json.name("vehicle").value(route.getVehicle());
    json.name("vehicleType").value(route.getVehicleType());
    json.name("distance").value(route.getDistance());
    json.name("peakLoad").beginArray();
    for (int dimension = 0; dimension < route.getStartLoadCount(); dimension++) {
      json.value(peakLoad(route, dimension));
    }
    json.endArray().name("stopIds").beginArray();
    for (Visit visit : route.getVisitsList()) {
      json.value(visit.getStopId());
    }
    json.endArray().name("driven").beginArray();
    for (Visit visit : route.getVisitsList()) {
      json.value((float) visit.getDistance());
    }
    json.endArray().endObject();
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

package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.v1.Route;
import io.routestream.v1.VehicleStatus;
import io.routestream.v1.Visit;
import java.io.IOException;
import java.util.function.ToDoubleFunction;

/**
 * A route's times, as a list for each kind of time with an entry for each visit.
 *
 * @param status empty if the plan has none for the route's vehicle
 */
record ScheduleJson(Route route, VehicleStatus status) {
  void writeTo(JsonWriter json) throws IOException {
    json.beginObject();
    time(json.name("start"), route.getStartTime());
    time(json.name("end"), route.getEndTime());
    int past = route.getPastVisitCount();
    double free = past == 0 ? route.getStartTime() : route.getVisits(past - 1).getDeparture();
    if (status.getAvailableTime() > free && !status.getOutOfService()) {
      time(json.name("idle").beginArray(), free);
      time(json, status.getAvailableTime());
      json.endArray();
    }
    list(json, "arrivals", Visit::getArrival);
    listUnlessZeros(json, "waits", Visit::getWait);
    listUnlessZeros(json, "stays", v -> v.getDeparture() - v.getArrival() - v.getWait());
    listUnlessZeros(json, "lateness", Visit::getLateness);
    json.endObject();
  }

  private void listUnlessZeros(JsonWriter json, String name, ToDoubleFunction<Visit> time)
      throws IOException {
    if (route.getVisitsList().stream().anyMatch(visit -> rounded(time.applyAsDouble(visit)) > 0)) {
      list(json, name, time);
    }
  }

  private void list(JsonWriter json, String name, ToDoubleFunction<Visit> time) throws IOException {
    json.name(name).beginArray();
    for (Visit visit : route.getVisitsList()) {
      time(json, time.applyAsDouble(visit));
    }
    json.endArray();
  }

  private static void time(JsonWriter json, double time) throws IOException {
    json.value(rounded(time));
  }

  /** Further digits would be most of the text, and would show nowhere. */
  private static double rounded(double time) {
    return Math.rint(time * 1000) / 1000;
  }
}

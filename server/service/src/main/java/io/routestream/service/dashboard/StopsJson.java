package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.v1.Location;
import io.routestream.v1.Metric;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleType;
import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** What the page needs of a problem, with the API's defaults filled in. */
final class StopsJson {
  private static final Location NOWHERE = Location.getDefaultInstance();

  private final Problem problem;
  private final Coordinates coordinates;

  /** What every stop has. A problem with matrices may have none, or a mix. */
  private enum Coordinates {
    GLOBE,
    PLANAR,
    NONE;

    boolean places(Location location) {
      return switch (this) {
        case GLOBE -> location.hasLat() && location.hasLng();
        case PLANAR -> location.hasX() && location.hasY();
        case NONE -> false;
      };
    }
  }

  StopsJson(Problem problem) {
    this.problem = problem;
    this.coordinates =
        allHave(Coordinates.GLOBE)
            ? Coordinates.GLOBE
            : allHave(Coordinates.PLANAR) ? Coordinates.PLANAR : Coordinates.NONE;
  }

  void writeTo(JsonWriter json) throws IOException {
    json.beginObject();
    json.name("coordinates").value(coordinates.name().toLowerCase(Locale.ROOT));
    json.name("stops").beginArray();
    for (int i = 0; i < problem.getStopsCount(); i++) {
      Stop stop = problem.getStops(i);
      json.beginObject().name("id").value(id(stop.getId(), i));
      if (!stop.getName().isEmpty()) {
        json.name("name").value(stop.getName());
      }
      point(json.name("at"), stop.getLocation());
      json.endObject();
    }
    json.endArray().name("vehicleTypes").beginArray();
    List<VehicleType> types = vehicleTypes();
    int firstVehicle = 1;
    for (int i = 0; i < types.size(); i++) {
      vehicleType(json, types.get(i), i, firstVehicle);
      firstVehicle += types.get(i).getCount();
    }
    json.endArray();
    if (problem.getReloadPlacesCount() > 0) {
      reloadPlaces(json.name("reloadPlaces"));
    }
    json.endObject();
  }

  private void reloadPlaces(JsonWriter json) throws IOException {
    json.beginArray();
    for (int i = 0; i < problem.getReloadPlacesCount(); i++) {
      ReloadPlace place = problem.getReloadPlaces(i);
      json.beginObject().name("id").value(id(place.getId(), i));
      point(json.name("at"), place.hasLocation() ? place.getLocation() : problem.getDepot());
      json.endObject();
    }
    json.endArray();
  }

  private boolean allHave(Coordinates kind) {
    return problem.getStopsCount() > 0
        && problem.getStopsList().stream().map(Stop::getLocation).allMatch(kind::places);
  }

  private List<VehicleType> vehicleTypes() {
    return problem.getVehicleTypesCount() > 0
        ? problem.getVehicleTypesList()
        : List.of(
            VehicleType.newBuilder()
                .setId("vehicle")
                .addAllCapacity(problem.getCapacityList())
                .build());
  }

  private void vehicleType(JsonWriter json, VehicleType type, int position, int firstVehicle)
      throws IOException {
    Location start = type.hasStart() ? type.getStart() : problem.getDepot();
    Location end = type.hasEnd() ? type.getEnd() : problem.hasDepot() ? problem.getDepot() : start;
    json.beginObject().name("id").value(id(type.getId(), position));
    json.name("capacity").beginArray();
    for (double amount : type.getCapacityList()) {
      json.value(Double.isFinite(amount) ? Double.valueOf(amount) : null);
    }
    json.endArray();
    point(json.name("start"), type.getOpenStart() ? NOWHERE : start);
    point(json.name("end"), type.getOpenEnd() ? NOWHERE : end);
    if (type.getVehicleNamesCount() > 0) {
      json.name("firstVehicle").value(type.hasCount() ? Integer.valueOf(firstVehicle) : null);
      json.name("vehicleNames").beginArray();
      for (String name : type.getVehicleNamesList()) {
        json.value(name);
      }
      json.endArray();
    }
    json.endObject();
  }

  /** East, then north. */
  private void point(JsonWriter json, Location location) throws IOException {
    if (!coordinates.places(location)) {
      json.nullValue();
    } else if (coordinates == Coordinates.GLOBE) {
      json.beginArray().value(location.getLng()).value(location.getLat()).endArray();
    } else if (problem.getTravel().getMetric() == Metric.METRIC_TSPLIB_GEO) {
      json.beginArray().value(location.getY()).value(location.getX()).endArray();
    } else {
      json.beginArray().value(location.getX()).value(location.getY()).endArray();
    }
  }

  private static String id(String given, int position) {
    return given.isEmpty() ? String.valueOf(position + 1) : given;
  }
}

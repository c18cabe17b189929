package io.routestream.service.dashboard;

import com.google.gson.stream.JsonWriter;
import io.routestream.formats.PlanFormat;
import io.routestream.formats.ProblemFile;
import io.routestream.v1.Break;
import io.routestream.v1.Location;
import io.routestream.v1.Metric;
import io.routestream.v1.Problem;
import io.routestream.v1.ReloadPlace;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.VehicleType;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the page needs of a problem, with the API's defaults filled in. */
final class StopsJson {
  private static final Location NOWHERE = Location.getDefaultInstance();

  /** A first moment later than this, in 1973, is a Unix time and no time since a midnight. */
  private static final double EARLIEST_UNIX_TIME = 1e8;

  private final Problem problem;
  private final @Nullable ProblemFile file;
  private final Coordinates coordinates;

  /** What every stop has. A problem with matrices may have none, or a mix. */
  private enum Coordinates {
    GLOBE,
    PLANAR,
    NONE;

    boolean places(Location location) {
      return switch (this) {
        case GLOBE ->
            location.hasLat()
                && location.hasLng()
                && Double.isFinite(location.getLat() + location.getLng());
        case PLANAR ->
            location.hasX()
                && location.hasY()
                && Double.isFinite(location.getX() + location.getY());
        case NONE -> false;
      };
    }
  }

  /** The places and the fleet alone. */
  static StopsJson plain(Problem problem) {
    return new StopsJson(problem, null);
  }

  /** With the windows too, and with the units and the formats that a file of it has. */
  static StopsJson detailed(Problem problem, ProblemFile file) {
    return new StopsJson(problem, file);
  }

  private StopsJson(Problem problem, @Nullable ProblemFile file) {
    this.file = file;
    this.problem = problem;
    this.coordinates =
        allHave(Coordinates.GLOBE)
            ? Coordinates.GLOBE
            : allHave(Coordinates.PLANAR) ? Coordinates.PLANAR : Coordinates.NONE;
  }

  void writeTo(JsonWriter json) throws IOException {
    writeMembers(json.beginObject());
    json.endObject();
  }

  /** For an object that has further members. */
  void writeMembers(JsonWriter json) throws IOException {
    json.name("coordinates").value(coordinates.name().toLowerCase(Locale.ROOT));
    json.name("stops").beginArray();
    for (int i = 0; i < problem.getStopsCount(); i++) {
      Stop stop = problem.getStops(i);
      json.beginObject().name("id").value(id(stop.getId(), i));
      if (!stop.getName().isEmpty()) {
        json.name("name").value(stop.getName());
      }
      point(json.name("at"), stop.getLocation());
      windows(json, stop.getTimeWindowsList());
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
    if (file != null) {
      json.name("units").beginObject().name("times").value(times(file));
      json.name("distances").value(file.solvesInMetres() ? "metres" : "numbers").endObject();
      Call.write(
          json.name("formats"),
          Stream.of(PlanFormat.values()).filter(file::canWrite).map(String::valueOf).toList());
    }
  }

  private String times(ProblemFile terms) {
    if (!terms.countsSeconds()) {
      return "numbers";
    }
    Stream<TimeWindow> spans =
        Stream.concat(
            problem.getStopsList().stream().flatMap(stop -> stop.getTimeWindowsList().stream()),
            problem.getVehicleTypesList().stream().map(VehicleType::getShift));
    return spans.anyMatch(span -> span.getStart() > EARLIEST_UNIX_TIME) ? "unix" : "clock";
  }

  private void reloadPlaces(JsonWriter json) throws IOException {
    json.beginArray();
    for (int i = 0; i < problem.getReloadPlacesCount(); i++) {
      ReloadPlace place = problem.getReloadPlaces(i);
      json.beginObject().name("id").value(id(place.getId(), i));
      point(json.name("at"), place.hasLocation() ? place.getLocation() : problem.getDepot());
      windows(json, place.getTimeWindowsList());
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
      json.value(finite(amount));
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
    if (file != null) {
      workingDay(json, type);
    }
    json.endObject();
  }

  private void workingDay(JsonWriter json, VehicleType type) throws IOException {
    span(json.name("shift"), type.getShift());
    json.name("breaks").beginArray();
    for (int i = 0; i < type.getBreaksCount(); i++) {
      Break rest = type.getBreaks(i);
      windows(json.beginObject().name("id").value(id(rest.getId(), i)), rest.getTimeWindowsList());
      json.endObject();
    }
    json.endArray();
  }

  private void windows(JsonWriter json, List<TimeWindow> windows) throws IOException {
    if (file != null && !windows.isEmpty()) {
      json.name("windows").beginArray();
      for (TimeWindow window : windows) {
        span(json, window);
      }
      json.endArray();
    }
  }

  private static void span(JsonWriter json, TimeWindow span) throws IOException {
    json.beginArray().value(finite(span.getStart()));
    json.value(span.hasEnd() ? finite(span.getEnd()) : null).endArray();
  }

  /** JSON has no other numbers, and an upload's problem has not been checked yet. */
  private static @Nullable Double finite(double number) {
    return Double.isFinite(number) ? number : null;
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

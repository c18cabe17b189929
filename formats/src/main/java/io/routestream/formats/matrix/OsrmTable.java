package io.routestream.formats.matrix;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.json.Json;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Travel;
import java.util.ArrayList;
import java.util.List;

/** A saved reply of OSRM's table service: seconds, metres, and null where no road leads. */
public final class OsrmTable {
  /** How far a waypoint may lie from its row, beyond the way to the road that OSRM reports. */
  private static final double TOLERANCE_METRES = 500;

  private static final double METRES_PER_DEGREE = 111_195;

  private final Json json;
  private final List<Json> waypoints;
  private final Travel.Builder travel = Travel.newBuilder();
  private final List<String> notes = new ArrayList<>();
  private boolean misplaced;

  /** Reads a table that has to have a row for each of so many places. */
  public OsrmTable(Source source, int places) {
    json = Json.parse(source);
    if (json.has("code") && !json.get("code").text().equalsIgnoreCase("Ok")) {
      throw json.fault(
          "OSRM answered " + Printable.quote(json.get("code").text()) + ", not a table");
    }
    if (!json.has("durations") && !json.has("distances")) {
      throw json.fault("expected a reply of OSRM's table service, with durations or distances");
    }
    if (json.has("durations")) {
      travel.setDurations(matrix(json.get("durations"), places));
    }
    if (json.has("distances")) {
      travel.setDistances(matrix(json.get("distances"), places));
    } else {
      notes.add("The table has no distances, so distance and cost are seconds of driving.");
    }
    if (!json.get("fallback_speed_cells").items().isEmpty()) {
      notes.add("OSRM found no road for some pairs, and estimated them from straight lines.");
    }
    waypoints = json.get("sources").items();
    List<Json> destinations = json.get("destinations").items();
    for (int i = 0; i < Math.min(waypoints.size(), destinations.size()); i++) {
      if (!position(waypoints.get(i)).equals(position(destinations.get(i)))) {
        throw destinations.get(i).fault("differs from its source; ask for all places as both");
      }
    }
  }

  private static Matrix matrix(Json json, int places) {
    Matrix matrix = json.matrix();
    if (matrix.getRowsCount() != places) {
      throw json.fault(
          "has %d rows, but the sheet has %d places, depot included"
              .formatted(matrix.getRowsCount(), places));
    }
    return matrix;
  }

  private static List<Double> position(Json waypoint) {
    return waypoint.get("location").numbers();
  }

  /** The matrices. */
  public Travel travel() {
    return travel.build();
  }

  /** What the user should know about the table and the places tied to it so far. */
  public List<String> notes() {
    return notes;
  }

  /** Ties a place to its row of the table, which also has coordinates for a place without any. */
  public Location place(Location location, int index, String name) {
    Location.Builder placed = location.toBuilder().setIndex(index);
    List<Double> lngLat = index < waypoints.size() ? position(waypoints.get(index)) : List.of();
    if (lngLat.size() != 2 || location.hasX()) {
      return placed.build();
    }
    if (!location.hasLat()) {
      return placed.setLng(lngLat.get(0)).setLat(lngLat.get(1)).build();
    }
    double east = (lngLat.get(0) - location.getLng()) * Math.cos(Math.toRadians(location.getLat()));
    double metres = METRES_PER_DEGREE * Math.hypot(east, lngLat.get(1) - location.getLat());
    Json snapped = waypoints.get(index).get("distance");
    if (!misplaced && metres > TOLERANCE_METRES + (snapped.isPresent() ? snapped.number() : 0)) {
      misplaced = true;
      notes.add(
          "Place %d of the table is %d m from %s. Check that the table is in the order of the rows."
              .formatted(index + 1, Math.round(metres), name));
    }
    return placed.build();
  }
}

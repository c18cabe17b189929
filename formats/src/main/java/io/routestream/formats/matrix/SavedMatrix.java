package io.routestream.formats.matrix;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Source;
import io.routestream.formats.json.Json;
import io.routestream.formats.matrix.ReplyTables.RoadPoint;
import io.routestream.v1.Location;
import io.routestream.v1.Travel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A saved reply of OSRM's, Valhalla's or Google's matrix service, in metres and seconds. */
public final class SavedMatrix {
  /** How far a place may lie from the table's point for it before a note says so. */
  private static final double TOLERANCE_METRES = 500;

  private static final double METRES_PER_DEGREE = 111_195;

  private final ReplyTables tables;
  private final Map<Integer, String> names = new HashMap<>();
  private final List<String> farFromRoads = new ArrayList<>();
  private final List<String> misplaced = new ArrayList<>();

  /** Reads a reply that has to have a row and a column for each of so many places. */
  public SavedMatrix(Source source, int places) {
    Json json = Json.parse(source);
    tables = new ReplyTables(places);
    if (json.has("durations") || json.has("distances") || json.has("code")) {
      OsrmReply.read(json, tables);
    } else if (json.has("sources_to_targets") || json.has("error_code")) {
      ValhallaReply.read(json, tables);
    } else if (json.has("rows") || json.has("error_message")) {
      DistanceMatrixReply.read(json, tables);
    } else if (RouteMatrixReply.recognises(json)) {
      RouteMatrixReply.read(json, tables);
    } else {
      throw json.fault(
          "expected a reply of OSRM's table service, Valhalla's sources_to_targets, or Google's"
              + " Distance Matrix or computeRouteMatrix");
    }
  }

  /** The matrices. */
  public Travel travel() {
    return tables.travel();
  }

  /** What the user should know about the table and the places tied to it so far. */
  public List<String> notes() {
    List<String> notes =
        new ArrayList<>(tables.notes(index -> names.getOrDefault(index, "place " + (index + 1))));
    if (!farFromRoads.isEmpty()) {
      notes.add(
          "The router moved %s by more than %d m to reach a road, first %s."
              .formatted(
                  Printable.count(farFromRoads.size(), "place"),
                  Math.round(TOLERANCE_METRES),
                  farFromRoads.get(0)));
    }
    misplaced.stream().findFirst().ifPresent(notes::add);
    return notes;
  }

  /** Ties a place to its row of the table, which may have coordinates for a place without any. */
  public Location place(Location location, int index, String name) {
    names.put(index, name);
    Location.Builder placed = location.toBuilder().setIndex(index);
    RoadPoint point = tables.point(index);
    if (point == null || location.hasX()) {
      return placed.build();
    }
    if (point.movedMetres().orElse(0) > TOLERANCE_METRES) {
      farFromRoads.add(name);
    }
    if (!location.hasLat()) {
      return placed.setLng(point.lng()).setLat(point.lat()).build();
    }
    double east = (point.lng() - location.getLng()) * Math.cos(Math.toRadians(location.getLat()));
    double metres = METRES_PER_DEGREE * Math.hypot(east, point.lat() - location.getLat());
    if (metres > TOLERANCE_METRES + point.movedMetres().orElse(0)) {
      misplaced.add(
          "Place %d of the table is %d m from %s. Check that the table is in the order of the rows%s."
              .formatted(
                  index + 1,
                  Math.round(metres),
                  name,
                  point.movedMetres().isPresent() ? "" : ", and that the place is near a road"));
    }
    return placed.build();
  }
}

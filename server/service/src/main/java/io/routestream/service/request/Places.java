package io.routestream.service.request;

import io.routestream.v1.Location;
import io.routestream.v1.Problem;
import io.routestream.v1.Start;
import io.routestream.v1.Stop;
import io.routestream.v1.VehicleStatus;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads locations and numbers them as the solver's nodes: stops, reload places, terminals, and
 * where vehicles stand.
 */
final class Places {
  /** What tells where a problem's locations are. */
  enum LocationKind {
    PLANAR,
    GLOBE,
    /** The matrix row that each location names. */
    INDEX,
    /** The matrix rows in the order of the depot and the stops. */
    ORDER
  }

  /** A point or a matrix row. On the globe, x is the latitude. */
  record Position(double x, double y, int row) {
    static final Position ORIGIN = new Position(0, 0, 0);
  }

  private final LocationKind kind;
  private final int rows;
  private final Field depotField;
  private final @Nullable Position depot;
  private final List<Position> nodes = new ArrayList<>();
  private final Map<Position, Integer> terminals = new HashMap<>();
  private boolean depotMissed;

  Places(Field field, Problem problem) {
    depotField = field.get("depot");
    kind = kindOf(problem);
    rows = TravelReader.rows(problem.getTravel());
    boolean hasDepot = problem.hasDepot() || kind == LocationKind.ORDER;
    depot = hasDepot ? read(depotField, problem.getDepot(), 0) : null;
  }

  LocationKind kind() {
    return kind;
  }

  List<Position> nodes() {
    return nodes;
  }

  @Nullable Position depot() {
    return depot;
  }

  /** All stops come before any other node. */
  void addStop(Field field, Location location) {
    nodes.add(read(field, location, nodes.size() + 1));
  }

  /** All reload places come before any terminal. One without a location is at the depot. */
  void addReloadPlace(Field field, @Nullable Location location) {
    Position place = location == null ? depot : readTerminal(field, location);
    if (place == null) {
      field.fault("is required in a problem without a depot");
    }
    nodes.add(place == null ? Position.ORIGIN : place);
  }

  /** A location that is neither the depot nor a stop's. */
  Position readTerminal(Field field, Location location) {
    if (kind == LocationKind.ORDER) {
      field.get("index").fault("is required with matrices, and then for every location");
    }
    return read(field, location, 0);
  }

  /**
   * Equal places share a node, which is how the solver knows that a route returns. Null stands for
   * a depot that the problem lacks.
   */
  int terminalNode(@Nullable Position given) {
    if (given == null && !depotMissed) {
      depotMissed = true;
      depotField.fault("is required, unless every vehicle type has its own start and end");
    }
    Position place = given == null ? Position.ORIGIN : given;
    Integer known = terminals.putIfAbsent(place, nodes.size());
    if (known != null) {
      return known;
    }
    nodes.add(place);
    return nodes.size() - 1;
  }

  /** Comes after all terminals. Any matrix row will do, since each is a place of the problem. */
  Waypoints addWaypoints(Field start, Start given, int stopCount) {
    Map<Location, Integer> known = new HashMap<>();
    if (!given.hasNow()) {
      return new Waypoints(known, Map.of());
    }
    addWaypoints(start.get("plan").get("vehicles"), given.getPlan().getVehiclesList(), known);
    addWaypoints(start.get("vehicles"), given.getVehiclesList(), known);
    Map<Integer, Location> locations = new HashMap<>();
    for (int node = stopCount; node < nodes.size(); node++) {
      locations.put(node, location(nodes.get(node)));
    }
    return new Waypoints(known, locations);
  }

  private void addWaypoints(
      Field list, List<VehicleStatus> statuses, Map<Location, Integer> known) {
    for (int i = 0; i < Math.min(statuses.size(), VehicleReport.MOST_VEHICLES); i++) {
      if (statuses.get(i).hasLocation()) {
        Field field = list.at(i).get("location");
        Location location = statuses.get(i).getLocation();
        if (kind == LocationKind.ORDER && !location.hasIndex()) {
          field.get("index").fault("is required with matrices");
        }
        int row =
            kind == LocationKind.ORDER && location.hasIndex()
                ? row(field.get("index"), location)
                : 0;
        known.put(location, terminalNode(read(field, location, row)));
      }
    }
  }

  private Location location(Position position) {
    Location.Builder location = Location.newBuilder();
    return switch (kind) {
      case PLANAR -> location.setX(position.x()).setY(position.y()).build();
      case GLOBE -> location.setLat(position.x()).setLng(position.y()).build();
      case INDEX, ORDER -> location.setIndex(position.row()).build();
    };
  }

  private Position read(Field field, Location location, int rowInOrder) {
    field.refuseUnknownFields(location);
    double x = field.get("x").number(location.getX(), Range.COORDINATE);
    double y = field.get("y").number(location.getY(), Range.COORDINATE);
    double lat = field.get("lat").number(location.getLat(), Range.LATITUDE);
    double lng = field.get("lng").number(location.getLng(), Range.LONGITUDE);
    if (location.hasX() != location.hasY()) {
      field.fault("needs both x and y");
    }
    if (location.hasLat() != location.hasLng()) {
      field.fault("needs both lat and lng");
    }
    if (kind == LocationKind.PLANAR || kind == LocationKind.GLOBE) {
      checkCoordinates(field, location);
    }
    return switch (kind) {
      case PLANAR -> new Position(x, y, 0);
      case GLOBE -> new Position(lat, lng, 0);
      case INDEX -> new Position(0, 0, row(field.get("index"), location));
      case ORDER -> new Position(0, 0, rowInOrder);
    };
  }

  private void checkCoordinates(Field field, Location location) {
    if (location.hasIndex()) {
      field.get("index").fault("needs a matrix in problem.travel");
    } else if (!planar(location) && !onGlobe(location)) {
      field.fault(
          kind == LocationKind.GLOBE ? "needs lat and lng" : "needs x and y, or lat and lng");
    }
    if (kind == LocationKind.PLANAR ? onGlobe(location) : planar(location)) {
      field.fault(
          kind == LocationKind.PLANAR
              ? "has lat or lng in a problem that uses x and y"
              : "has x or y in a problem that uses lat and lng");
    }
  }

  private int row(Field field, Location location) {
    int index = location.getIndex();
    if (!location.hasIndex()) {
      field.fault("is required, since other locations have one");
    } else if (index < 0 || index >= rows) {
      field.fault(() -> "is " + index + ", but the matrix has " + rows + " rows, counted from 0");
      return 0;
    }
    return index;
  }

  private static LocationKind kindOf(Problem problem) {
    Stream<Location> locations =
        Stream.concat(
            Stream.concat(
                Stream.of(problem.getDepot()),
                problem.getStopsList().stream().map(Stop::getLocation)),
            Stream.concat(
                problem.getVehicleTypesList().stream()
                    .flatMap(type -> Stream.of(type.getStart(), type.getEnd())),
                problem.getReloadPlacesList().stream().map(place -> place.getLocation())));
    if (TravelReader.hasMatrix(problem.getTravel())) {
      return locations.anyMatch(Location::hasIndex) ? LocationKind.INDEX : LocationKind.ORDER;
    }
    return locations
        .filter(location -> planar(location) || onGlobe(location))
        .findFirst()
        .map(first -> planar(first) ? LocationKind.PLANAR : LocationKind.GLOBE)
        .orElse(LocationKind.PLANAR);
  }

  private static boolean planar(Location location) {
    return location.hasX() || location.hasY();
  }

  private static boolean onGlobe(Location location) {
    return location.hasLat() || location.hasLng();
  }
}

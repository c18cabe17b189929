package io.routestream.roads.router;

import static io.routestream.roads.router.ReplyValues.required;
import static io.routestream.roads.router.ReplyValues.sized;
import static java.util.stream.Collectors.joining;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadVehicle;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** OSRM's table and route services, after docs/http.md and src/engine/plugins in its source. */
final class OsrmApi implements RouterApi {
  /**
   * OSRM's tables can have negative entries between points up to a few hundred metres apart
   * (osrm-backend issues 5306 and 5855). Beyond this distance, such an entry makes no sense.
   */
  private static final double CLOSE_METRES = 1000;

  private final String profile;

  private record TableReply(
      @Nullable String code,
      @Nullable List<Waypoint> sources,
      @Nullable List<Waypoint> destinations,
      @Nullable List<List<Double>> distances,
      @Nullable List<List<Double>> durations) {}

  private record Waypoint(@Nullable List<Double> location) {}

  private record RouteReply(@Nullable String code, @Nullable List<RouteShape> routes) {}

  private record RouteShape(
      @Nullable Double distance, @Nullable Double duration, @Nullable String geometry) {}

  private record OsrmError(@Nullable String code) {}

  /** OSRM ignores the profile in a URL, but a proxy in front of several may choose by it. */
  OsrmApi(RoadVehicle vehicle) {
    this.profile =
        switch (vehicle) {
          case CAR -> "driving";
          case TRUCK -> "truck";
          case BICYCLE -> "cycling";
        };
  }

  @Override
  public int defaultSnapLocations() {
    return defaultTableSide();
  }

  /** The default of --max-table-size, whose square bounds sources times destinations. */
  @Override
  public int defaultTableSide() {
    return 100;
  }

  /** --max-viaroute-size allows 500 locations, but their URL would pass a proxy's usual 8 kB. */
  @Override
  public int defaultRouteLegs() {
    return 250;
  }

  /**
   * A table of one column. The nearest service takes a single location, and may name a road that
   * tables pass over because it is cut off.
   */
  @Override
  public RouterRequest snapRequest(List<LatLng> locations) {
    return tableRequest(locations, locations.subList(0, 1));
  }

  @Override
  public List<RoadSnap> readSnaps(String reply, List<LatLng> locations, double maxSnapMetres) {
    List<LatLng> onRoad = points(table(reply).sources(), locations.size(), "sources");
    List<RoadSnap> snaps = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      double metres = GreatCircle.metres(locations.get(i), onRoad.get(i));
      snaps.add(
          new RoadSnap(
              locations.get(i),
              metres > maxSnapMetres ? new OffRoad(OffRoad.Reason.FAR_FROM_ROAD, metres) : null));
    }
    return snaps;
  }

  @Override
  public RouterRequest tableRequest(List<LatLng> sources, List<LatLng> targets) {
    return request(
        "table",
        Stream.concat(sources.stream(), targets.stream()).toList(),
        "annotations=duration,distance&sources="
            + indexes(0, sources.size())
            + "&destinations="
            + indexes(sources.size(), targets.size()));
  }

  @Override
  public Way[][] readTable(String reply, int sources, int targets) {
    TableReply table = table(reply);
    List<LatLng> from = points(table.sources(), sources, "sources");
    List<LatLng> to = points(table.destinations(), targets, "destinations");
    List<List<Double>> distances = sized(table.distances(), sources, "distances");
    List<List<Double>> durations = sized(table.durations(), sources, "durations");
    Way[][] ways = new Way[sources][targets];
    for (int row = 0; row < sources; row++) {
      List<Double> metres = sized(distances.get(row), targets, "a row of distances");
      List<Double> seconds = sized(durations.get(row), targets, "a row of durations");
      for (int column = 0; column < targets; column++) {
        ways[row][column] =
            way(metres.get(column), seconds.get(column), from.get(row), to.get(column));
      }
    }
    return ways;
  }

  private static Way way(@Nullable Double metres, @Nullable Double seconds, LatLng a, LatLng b) {
    if (metres == null || seconds == null) {
      return Way.NONE;
    }
    if (Math.min(metres, seconds) < 0 && GreatCircle.metres(a, b) <= CLOSE_METRES) {
      return ReplyValues.way(metres < 0 ? GreatCircle.metres(a, b) : metres, Math.max(0, seconds));
    }
    return ReplyValues.way(metres, seconds);
  }

  /** The car profile would otherwise forbid turning round at a stop, which a table allows. */
  @Override
  public RouterRequest routeRequest(List<LatLng> via) {
    return request("route", via, "overview=full&geometries=polyline6&continue_straight=false");
  }

  @Override
  public DrawnWay readRoute(String reply, int legs) {
    RouteReply route = ReplyValues.parse(reply, RouteReply.class);
    requireOk(route.code());
    RouteShape shape = required(sized(route.routes(), 1, "routes").get(0), "the route");
    return new DrawnWay(
        ReplyValues.way(
            required(shape.distance(), "distance"), required(shape.duration(), "duration")),
        ReplyValues.polyline6(shape.geometry()));
  }

  @Override
  public Optional<Rejection> readRejection(String reply) {
    return Optional.ofNullable(
        switch (required(ReplyValues.parse(reply, OsrmError.class).code(), "code")) {
          case "TooBig" -> Rejection.TOO_MANY_LOCATIONS;
          // Only from Valhalla, when it answers in OSRM's format.
          case "DistanceExceeded" -> Rejection.TOO_FAR_APART;
          case "NoSegment" -> Rejection.NO_ROAD_NEARBY;
          case "NoRoute", "NoTable" -> Rejection.NO_WAY;
          default -> null;
        });
  }

  private RouterRequest request(String service, List<LatLng> locations, String options) {
    String coordinates =
        locations.stream()
            .map(point -> String.format(Locale.ROOT, "%.6f,%.6f", point.lng(), point.lat()))
            .collect(joining(";"));
    return new RouterRequest(
        "/" + service + "/v1/" + profile + "/" + coordinates,
        options + "&generate_hints=false",
        null);
  }

  private static String indexes(int first, int count) {
    return IntStream.range(first, first + count).mapToObj(String::valueOf).collect(joining(";"));
  }

  private static TableReply table(String reply) {
    TableReply table = ReplyValues.parse(reply, TableReply.class);
    requireOk(table.code());
    return table;
  }

  private static void requireOk(@Nullable String code) {
    if (!"Ok".equals(code)) {
      throw new InvalidReply("code is not Ok");
    }
  }

  private static List<LatLng> points(@Nullable List<Waypoint> waypoints, int count, String name) {
    return sized(waypoints, count, name).stream()
        .map(waypoint -> sized(required(waypoint, "a waypoint").location(), 2, "location"))
        .map(location -> ReplyValues.point(location.get(1), location.get(0)))
        .toList();
  }
}

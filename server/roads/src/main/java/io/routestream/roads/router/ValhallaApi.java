package io.routestream.roads.router;

import static io.routestream.roads.router.ReplyValues.required;
import static io.routestream.roads.router.ReplyValues.sized;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.annotations.SerializedName;
import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadVehicle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Valhalla's locate, matrix and route services, after src/loki and src/tyr in its source. */
final class ValhallaApi implements RouterApi {
  private static final double METRES_PER_KILOMETRE = 1000;

  private final String costing;

  private record Located(@Nullable List<NearbyEdge> edges) {}

  private record NearbyEdge(
      @SerializedName("correlated_lat") @Nullable Double lat,
      @SerializedName("correlated_lon") @Nullable Double lng,
      @SerializedName("inbound_reach") int inbound,
      @SerializedName("outbound_reach") int outbound) {

    LatLng point() {
      return ReplyValues.point(lat, lng);
    }

    /** How many junctions lie before and behind it, counted until it is clearly no island. */
    int reach() {
      return Math.min(inbound, outbound);
    }
  }

  private record MatrixReply(
      @SerializedName("sources_to_targets") @Nullable List<List<MatrixEntry>> rows,
      @Nullable String units) {}

  private record MatrixEntry(
      @SerializedName("from_index") @Nullable Integer from,
      @SerializedName("to_index") @Nullable Integer to,
      @Nullable Double distance,
      @Nullable Double time) {}

  private record TripReply(@Nullable TripLegs trip) {}

  private record TripLegs(@Nullable TripSummary summary, @Nullable List<LegShape> legs) {}

  private record TripSummary(@Nullable Double length, @Nullable Double time) {}

  private record LegShape(@Nullable String shape) {}

  private record ValhallaError(@SerializedName("error_code") @Nullable Integer code) {}

  ValhallaApi(RoadVehicle vehicle) {
    this.costing =
        switch (vehicle) {
          case CAR -> "auto";
          case TRUCK -> "truck";
          case BICYCLE -> "bicycle";
        };
  }

  /** A verbose reply has some kilobytes for each road at each location. */
  @Override
  public int defaultSnapLocations() {
    return 10;
  }

  /** The default max_matrix_location_pairs is 2,500. */
  @Override
  public int defaultTableSide() {
    return 50;
  }

  /** The default max_locations is 20 for cars and trucks. */
  @Override
  public int defaultRouteLegs() {
    return 19;
  }

  @Override
  public RouterRequest snapRequest(List<LatLng> locations) {
    JsonObject body = new JsonObject();
    body.add("locations", json(locations));
    body.addProperty("verbose", true);
    return request("/locate", body);
  }

  @Override
  public List<RoadSnap> readSnaps(String reply, List<LatLng> locations, double maxSnapMetres) {
    List<Located> located =
        sized(Arrays.asList(ReplyValues.parse(reply, Located[].class)), locations.size(), "locate");
    List<RoadSnap> snaps = new ArrayList<>();
    for (int i = 0; i < locations.size(); i++) {
      List<NearbyEdge> edges = required(located.get(i), "a location").edges();
      snaps.add(snap(locations.get(i), edges == null ? List.of() : edges, maxSnapMetres));
    }
    return snaps;
  }

  /**
   * Where the nearest road is cut off, Valhalla adds the nearest one that is not, up to 35 km away.
   * Its matrices and its routes then choose differently between the two, and a vehicle may arrive
   * on one and leave from the other. Asking for the point on the second road leaves no choice.
   */
  private static RoadSnap snap(LatLng location, List<NearbyEdge> edges, double maxSnapMetres) {
    if (edges.isEmpty()) {
      return new RoadSnap(
          location, new OffRoad(OffRoad.Reason.OUTSIDE_MAP, Double.POSITIVE_INFINITY));
    }
    edges.forEach(edge -> required(edge, "an edge"));
    Comparator<NearbyEdge> nearest =
        Comparator.comparingDouble(edge -> GreatCircle.metres(location, edge.point()));
    LatLng connected =
        Collections.min(
                edges, Comparator.comparingInt(NearbyEdge::reach).reversed().thenComparing(nearest))
            .point();
    if (GreatCircle.metres(location, connected) <= maxSnapMetres) {
      return new RoadSnap(connected, null);
    }
    double metres = GreatCircle.metres(location, Collections.min(edges, nearest).point());
    OffRoad.Reason reason =
        metres > maxSnapMetres ? OffRoad.Reason.FAR_FROM_ROAD : OffRoad.Reason.ISLAND;
    return new RoadSnap(location, new OffRoad(reason, metres));
  }

  /** The verbose reply is the longer one, but old releases know no other. */
  @Override
  public RouterRequest tableRequest(List<LatLng> sources, List<LatLng> targets) {
    JsonObject body = new JsonObject();
    body.add("sources", json(sources));
    body.add("targets", json(targets));
    body.addProperty("verbose", true);
    return request("/sources_to_targets", body);
  }

  @Override
  public Way[][] readTable(String reply, int sources, int targets) {
    MatrixReply matrix = ReplyValues.parse(reply, MatrixReply.class);
    if (!"kilometers".equals(matrix.units())) {
      throw new InvalidReply("units is not kilometers");
    }
    List<List<MatrixEntry>> rows = sized(matrix.rows(), sources, "sources_to_targets");
    Way[][] ways = new Way[sources][targets];
    for (int row = 0; row < sources; row++) {
      List<MatrixEntry> entries = sized(rows.get(row), targets, "a row of sources_to_targets");
      for (int column = 0; column < targets; column++) {
        ways[row][column] = way(required(entries.get(column), "an entry"), row, column);
      }
    }
    return ways;
  }

  private static Way way(MatrixEntry entry, int row, int column) {
    if (required(entry.from(), "from_index") != row || required(entry.to(), "to_index") != column) {
      throw new InvalidReply("the entries are out of order");
    }
    Double kilometres = entry.distance();
    Double seconds = entry.time();
    return kilometres == null || seconds == null ? Way.NONE : way(kilometres, seconds);
  }

  private static Way way(double kilometres, double seconds) {
    return ReplyValues.way(Math.rint(kilometres * METRES_PER_KILOMETRE), seconds);
  }

  /** A location is of the type "break" by default, where a vehicle may turn round. */
  @Override
  public RouterRequest routeRequest(List<LatLng> via) {
    JsonObject body = new JsonObject();
    body.add("locations", json(via));
    body.addProperty("directions_type", "none");
    return request("/route", body);
  }

  @Override
  public DrawnWay readRoute(String reply, int legs) {
    TripLegs trip = required(ReplyValues.parse(reply, TripReply.class).trip(), "trip");
    TripSummary summary = required(trip.summary(), "summary");
    return new DrawnWay(
        way(required(summary.length(), "length"), required(summary.time(), "time")),
        sized(trip.legs(), legs, "legs").stream()
            .flatMap(leg -> ReplyValues.polyline6(required(leg, "a leg").shape()).stream())
            .toList());
  }

  @Override
  public Optional<Rejection> readRejection(String reply) {
    return Optional.ofNullable(
        switch (required(ReplyValues.parse(reply, ValhallaError.class).code(), "error_code")) {
          case 150 -> Rejection.TOO_MANY_LOCATIONS;
          case 154 -> Rejection.TOO_FAR_APART;
          case 171 -> Rejection.NO_ROAD_NEARBY;
          case 170, 441, 442 -> Rejection.NO_WAY;
          default -> null;
        });
  }

  private RouterRequest request(String path, JsonObject body) {
    body.addProperty("costing", costing);
    body.addProperty("units", "kilometers");
    return new RouterRequest(path, "", body.toString());
  }

  private static JsonArray json(List<LatLng> locations) {
    JsonArray array = new JsonArray();
    for (LatLng location : locations) {
      JsonObject point = new JsonObject();
      point.addProperty("lat", location.lat());
      point.addProperty("lon", location.lng());
      array.add(point);
    }
    return array;
  }
}

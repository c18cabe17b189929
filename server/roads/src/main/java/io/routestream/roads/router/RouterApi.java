package io.routestream.roads.router;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One router's requests and replies for one vehicle. Readers throw {@link InvalidReply}. */
interface RouterApi {
  /** Why a router declined a request that it understood. */
  enum Rejection {
    TOO_MANY_LOCATIONS,
    TOO_FAR_APART,
    NO_ROAD_NEARBY,
    NO_WAY
  }

  /** The way between two locations. Both figures are infinite if there is none. */
  record Way(double metres, double seconds) {
    static final Way NONE = new Way(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * How a location reaches the road.
   *
   * @param point what to give the router for it in tables and routes
   * @param offRoad why no road within the snap distance stands for it, if none does
   */
  record RoadSnap(LatLng point, @Nullable OffRoad offRoad) {}

  /** A route as a whole. */
  record DrawnWay(Way way, List<LatLng> line) {}

  int defaultSnapLocations();

  /** The side of the largest square table that the router takes unless it is set otherwise. */
  int defaultTableSide();

  int defaultRouteLegs();

  /** Asks which roads stand for the locations. */
  RouterRequest snapRequest(List<LatLng> locations);

  List<RoadSnap> readSnaps(String reply, List<LatLng> locations, double maxSnapMetres);

  RouterRequest tableRequest(List<LatLng> sources, List<LatLng> targets);

  /** The ways as {@code [source][target]}. */
  Way[][] readTable(String reply, int sources, int targets);

  /** Asks for a route whose legs are free of each other, as the entries of a table are. */
  RouterRequest routeRequest(List<LatLng> via);

  DrawnWay readRoute(String reply, int legs);

  /** What an error reply means, if it is one that splitting or leaving out can answer. */
  Optional<Rejection> readRejection(String reply);
}

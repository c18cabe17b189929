package io.routestream.roads;

import java.util.List;

/** The roads that an operator has chosen. Safe for all threads. */
public interface RoadNetwork extends AutoCloseable {
  /** The credit that OpenStreetMap's licence asks for. */
  String ATTRIBUTION = "© OpenStreetMap contributors";

  /** Whether its answers come over the network, and so are slow and may fail at any time. */
  boolean isRemote();

  /**
   * The fastest ways between all the locations, which are distinct.
   *
   * @throws RoadFailure if there is no answer
   */
  RoadMatrix matrix(List<LatLng> locations, RoadRules rules, RoadWork work);

  /**
   * The line along the ways that {@link #matrix} measures from each location to the next. It begins
   * and ends on the road.
   *
   * @param via at least two locations
   * @throws RoadFailure if there is no answer, or no way
   */
  List<LatLng> line(List<LatLng> via, RoadRules rules, RoadWork work);

  /**
   * Streets to draw between two corners, of about {@code mostPoints} points in all. Where there are
   * more, the smallest streets are left out. A router has none.
   */
  default List<Street> streets(LatLng southWest, LatLng northEast, int mostPoints) {
    return List.of();
  }

  /** The heap that it takes for as long as it is open. */
  default long heapBytes() {
    return 0;
  }

  @Override
  void close();
}

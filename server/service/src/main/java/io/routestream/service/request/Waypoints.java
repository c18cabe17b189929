package io.routestream.service.request;

import io.routestream.v1.Location;
import java.util.Map;
import java.util.Objects;

/**
 * The places other than stops from which a vehicle may go on: those that a start gives, and the
 * problem's terminals and reload places.
 *
 * @param nodes of the locations that the start gives
 * @param locations of all the nodes that are not stops
 */
record Waypoints(Map<Location, Integer> nodes, Map<Integer, Location> locations) {
  int node(Location location) {
    return Objects.requireNonNull(nodes.get(location));
  }

  Location location(int node) {
    return Objects.requireNonNull(locations.get(node));
  }
}

package io.routestream.roads.router;

import io.routestream.roads.LatLng;

/** Straight-line distances, by the haversine formula. */
final class GreatCircle {
  private static final double EARTH_RADIUS_METRES = 6_371_000;

  private GreatCircle() {}

  static double metres(LatLng a, LatLng b) {
    double north = Math.sin(Math.toRadians(b.lat() - a.lat()) / 2);
    double east = Math.sin(Math.toRadians(b.lng() - a.lng()) / 2);
    double widths = Math.cos(Math.toRadians(a.lat())) * Math.cos(Math.toRadians(b.lat()));
    double haversine = Math.min(1, north * north + widths * east * east);
    return 2 * EARTH_RADIUS_METRES * Math.asin(Math.sqrt(haversine));
  }
}

package io.routestream.formats.map;

import io.routestream.v1.Location;
import io.routestream.v1.Route;
import java.util.ArrayList;
import java.util.List;

/** The roads that a route drives, from its geometry. Without one, there are no points. */
record RoadLine(List<Location> points) {
  private static final double UNITS_PER_DEGREE = 1e5;

  /**
   * Decodes the polyline. Each number is the change since the last point, with its sign in the
   * lowest bit, in groups of five bits from the lowest, of which all but the last have a sixth bit
   * set.
   */
  static RoadLine of(Route route) {
    List<Location> points = new ArrayList<>();
    long[] latLng = new long[2];
    int axis = 0;
    long bits = 0;
    int shift = 0;
    for (int i = 0; i < route.getGeometry().length(); i++) {
      int group = route.getGeometry().charAt(i) - '?';
      bits |= (group & 0x1fL) << shift;
      shift += 5;
      if (group < 0x20) {
        latLng[axis] += (bits & 1) == 0 ? bits >> 1 : ~(bits >> 1);
        if (axis == 1) {
          points.add(
              Location.newBuilder()
                  .setLat((double) latLng[0] / UNITS_PER_DEGREE)
                  .setLng((double) latLng[1] / UNITS_PER_DEGREE)
                  .build());
        }
        axis = 1 - axis;
        bits = 0;
        shift = 0;
      }
    }
    return new RoadLine(points);
  }

  boolean isEmpty() {
    return points.isEmpty();
  }

  /** The place at a share of the line's length, from 0 to 1. */
  Location at(double share) {
    double left = 0;
    for (int i = 1; i < points.size(); i++) {
      left += share * lengthBefore(i);
    }
    for (int i = 1; i < points.size(); i++) {
      double length = lengthBefore(i);
      if (left < length) {
        return Chart.between(points.get(i - 1), points.get(i), left / length);
      }
      left -= length;
    }
    return points.get(points.size() - 1);
  }

  /** In degrees of latitude. */
  private double lengthBefore(int point) {
    Location from = points.get(point - 1);
    Location to = points.get(point);
    double eastward = Math.IEEEremainder(to.getLng() - from.getLng(), 360);
    return Math.hypot(
        eastward * Math.cos(Math.toRadians(from.getLat())), to.getLat() - from.getLat());
  }
}

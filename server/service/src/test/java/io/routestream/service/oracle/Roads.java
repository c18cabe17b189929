package io.routestream.service.oracle;

import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Travel;
import org.jspecify.annotations.Nullable;

/** Distances, driving times and costs of arcs, where null is the missing end of an open route. */
record Roads(Travel travel) {
  private static final double EARTH_RADIUS = 6_371_008.8;

  double distance(@Nullable Location from, @Nullable Location to) {
    if (from == null || to == null) {
      return 0;
    }
    if (travel.hasDistances() || travel.hasDurations()) {
      return entry(travel.hasDistances() ? travel.getDistances() : travel.getDurations(), from, to);
    }
    double exact = from.hasLat() ? onGlobe(from, to) : onPlane(from, to);
    return switch (travel.getRounding()) {
      case ROUNDING_NEAREST -> Math.round(exact);
      case ROUNDING_DIMACS -> (long) (exact * 10) / 10.0;
      case ROUNDING_CEILING -> Math.ceil(exact);
      default -> exact;
    };
  }

  double time(@Nullable Location from, @Nullable Location to) {
    if (from == null || to == null) {
      return 0;
    }
    if (travel.hasDurations()) {
      return entry(travel.getDurations(), from, to);
    }
    double usual = from.hasLat() && !travel.hasDistances() ? 13.89 : 1;
    return distance(from, to) / (travel.hasSpeed() ? travel.getSpeed() : usual);
  }

  double cost(@Nullable Location from, @Nullable Location to) {
    return from == null || to == null || !travel.hasCosts()
        ? 0
        : entry(travel.getCosts(), from, to);
  }

  private double entry(Matrix matrix, Location from, Location to) {
    if (from.getIndex() == to.getIndex() && !travel.getCountDiagonal()) {
      return 0;
    }
    return closed(travel.getDistances(), from, to)
            || closed(travel.getDurations(), from, to)
            || closed(travel.getCosts(), from, to)
        ? Double.POSITIVE_INFINITY
        : matrix.getRows(from.getIndex()).getValues(to.getIndex());
  }

  private static boolean closed(Matrix matrix, Location from, Location to) {
    if (matrix.getRowsCount() == 0) {
      return false;
    }
    double value = matrix.getRows(from.getIndex()).getValues(to.getIndex());
    return value >= 1e12 || value == Integer.MAX_VALUE || value == 0xFFFF_FFFFL;
  }

  private double onPlane(Location from, Location to) {
    double dx = Math.abs(from.getX() - to.getX());
    double dy = Math.abs(from.getY() - to.getY());
    return switch (travel.getMetric()) {
      case METRIC_MANHATTAN -> dx + dy;
      case METRIC_MAXIMUM -> Math.max(dx, dy);
      default -> Math.hypot(dx, dy);
    };
  }

  /** By the chord through the globe, where the server takes the haversine. */
  private static double onGlobe(Location from, Location to) {
    double[] a = unitVector(from);
    double[] b = unitVector(to);
    double chord = Math.hypot(Math.hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
    return 2 * EARTH_RADIUS * Math.asin(chord / 2);
  }

  private static double[] unitVector(Location location) {
    double lat = Math.toRadians(location.getLat());
    double lng = Math.toRadians(location.getLng());
    return new double[] {
      Math.cos(lat) * Math.cos(lng), Math.cos(lat) * Math.sin(lng), Math.sin(lat)
    };
  }
}

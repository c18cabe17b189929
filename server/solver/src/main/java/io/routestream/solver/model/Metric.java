package io.routestream.solver.model;

/** A formula for the distance between two points. The TSPLIB ones follow Reinelt's TSPLIB 95. */
public enum Metric {
  EUCLIDEAN,
  MANHATTAN,
  MAXIMUM,
  TSPLIB_ATT,
  /** Whole kilometres; x is the latitude and y the longitude, both as degrees.minutes. */
  TSPLIB_GEO,
  /** Metres; x is the latitude and y the longitude, both in degrees. */
  GREAT_CIRCLE;

  private static final double MEAN_EARTH_RADIUS_METRES = 6_371_008.8;
  private static final double TSPLIB_EARTH_RADIUS_KILOMETRES = 6378.388;
  private static final double TSPLIB_PI = 3.141592;

  double between(double x1, double y1, double x2, double y2) {
    double dx = x1 - x2;
    double dy = y1 - y2;
    return this == EUCLIDEAN ? Math.sqrt(dx * dx + dy * dy) : uncommon(x1, y1, x2, y2);
  }

  boolean onSphere() {
    return this == TSPLIB_GEO || this == GREAT_CIRCLE;
  }

  /** The angle that a coordinate on a sphere stands for. */
  double radians(double coordinate) {
    if (this == GREAT_CIRCLE) {
      return Math.toRadians(coordinate);
    }
    double degrees = (double) (long) coordinate;
    return TSPLIB_PI * (degrees + 5 * (coordinate - degrees) / 3) / 180;
  }

  /** Kept apart so that the Euclidean case stays small enough to be inlined into hot loops. */
  private double uncommon(double x1, double y1, double x2, double y2) {
    double dx = Math.abs(x1 - x2);
    double dy = Math.abs(y1 - y2);
    return switch (this) {
      case EUCLIDEAN -> Math.sqrt(dx * dx + dy * dy);
      case MANHATTAN -> dx + dy;
      case MAXIMUM -> Math.max(dx, dy);
      case TSPLIB_ATT -> Math.ceil(Math.sqrt((dx * dx + dy * dy) / 10));
      case TSPLIB_GEO -> tsplibGeo(radians(x1), radians(y1), radians(x2), radians(y2));
      case GREAT_CIRCLE -> haversine(radians(x1), radians(y1), radians(x2), radians(y2));
    };
  }

  private static double tsplibGeo(double lat1, double lng1, double lat2, double lng2) {
    double q1 = Math.cos(lng1 - lng2);
    double cosine = ((1 + q1) * Math.cos(lat1 - lat2) - (1 - q1) * Math.cos(lat1 + lat2)) / 2;
    double angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
    return Math.floor(TSPLIB_EARTH_RADIUS_KILOMETRES * angle + 1);
  }

  private static double haversine(double lat1, double lng1, double lat2, double lng2) {
    double north = Math.sin(Math.abs(lat1 - lat2) / 2);
    double east = Math.sin(Math.abs(lng1 - lng2) / 2);
    double halfChord = Math.sqrt(north * north + Math.cos(lat1) * Math.cos(lat2) * (east * east));
    return 2 * MEAN_EARTH_RADIUS_METRES * Math.asin(Math.min(1, halfChord));
  }
}

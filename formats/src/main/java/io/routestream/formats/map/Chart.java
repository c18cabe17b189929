package io.routestream.formats.map;

import io.routestream.formats.model.ProblemIndex;
import io.routestream.v1.Location;
import io.routestream.v1.Metric;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import java.util.List;

/** What both kinds of picture share: where a place is, and which colour a route has. */
public final class Chart {
  /** Neighbours in this list differ clearly, and all stand out on white. */
  private static final List<String> COLOURS =
      List.of(
          "#1f6fc5", "#e07b10", "#1d9a5b", "#9b4dca", "#0fa3b1", "#d6408b", "#8a6d1b", "#4c4fb0",
          "#76a31c", "#a8432f");

  /** Seven decimals of a degree are about a centimetre. */
  private static final double PRECISION = 1e7;

  /** A position, with the second axis pointing north. */
  record Point(double east, double north) {}

  private final boolean tsplibGeo;
  private final boolean degrees;

  Chart(Problem problem) {
    tsplibGeo = problem.getTravel().getMetric() == Metric.METRIC_TSPLIB_GEO;
    degrees = tsplibGeo || ProblemIndex.isGeographic(problem);
  }

  /** Whether every stop has coordinates. Starts and ends without any are left out of a picture. */
  public static boolean canDraw(Problem problem) {
    return problem.getStopsList().stream().map(Stop::getLocation).allMatch(Chart::isPlaced);
  }

  /** Whether a location has coordinates. */
  public static boolean isPlaced(Location location) {
    return location.hasLat() || location.hasX();
  }

  static String colour(int routeIndex) {
    return COLOURS.get(routeIndex % COLOURS.size());
  }

  boolean isInDegrees() {
    return degrees;
  }

  Point point(Location location) {
    if (location.hasLat()) {
      return new Point(location.getLng(), location.getLat());
    }
    return tsplibGeo
        ? new Point(fromMinutes(location.getY()), fromMinutes(location.getX()))
        : new Point(location.getX(), location.getY());
  }

  /** TSPLIB writes 48 degrees 30 minutes as 48.30. */
  private static double fromMinutes(double value) {
    double whole = (double) (long) value;
    return whole + (value - whole) * 100 / 60;
  }

  /** The place at a share of the straight way between two others. */
  static Location between(Location from, Location to, double share) {
    if (!isPlaced(from) || !isPlaced(to)) {
      return isPlaced(from) ? from : to;
    }
    if (from.hasLat()) {
      double eastward = Math.IEEEremainder(to.getLng() - from.getLng(), 360);
      return Location.newBuilder()
          .setLat(rounded(from.getLat() + share * (to.getLat() - from.getLat())))
          .setLng(rounded(Math.IEEEremainder(from.getLng() + share * eastward, 360)))
          .build();
    }
    return Location.newBuilder()
        .setX(rounded(from.getX() + share * (to.getX() - from.getX())))
        .setY(rounded(from.getY() + share * (to.getY() - from.getY())))
        .build();
  }

  private static double rounded(double coordinate) {
    return Math.rint(coordinate * PRECISION) / PRECISION;
  }
}

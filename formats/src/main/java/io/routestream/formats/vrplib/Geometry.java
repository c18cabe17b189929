package io.routestream.formats.vrplib;

import io.routestream.formats.input.Printable;
import io.routestream.formats.input.Setting;
import io.routestream.v1.Location;
import io.routestream.v1.Matrix;
import io.routestream.v1.Metric;
import io.routestream.v1.Rounding;
import io.routestream.v1.Travel;
import java.util.ArrayList;
import java.util.List;

/**
 * Where a VRPLIB file's nodes are and how far apart, by the definitions in Reinelt's TSPLIB 95.
 * EXACT_2D and FLOOR_2D are LKH's additions.
 */
record Geometry(List<Location> nodes, Travel travel, List<String> notes) {
  private static final String TYPE = "EDGE_WEIGHT_TYPE";
  private static final String COORDINATES = "NODE_COORD_SECTION";
  private static final String WEIGHTS = "EDGE_WEIGHT_SECTION";

  /**
   * The API has no formula for some rare types, so they travel as a matrix of at most this size.
   */
  private static final int MOST_TABULATED = 5000;

  /** The user's rounding, unless unspecified, replaces that of the file's type. */
  static Geometry read(KeywordIndex file, Rounding asked) {
    String type = !file.has(TYPE) && file.has(WEIGHTS) ? "EXPLICIT" : file.word(TYPE);
    if (file.has(WEIGHTS) && !type.equals("EXPLICIT")) {
      throw file.fault(WEIGHTS, "needs " + TYPE + " EXPLICIT, not " + Printable.quote(type));
    }
    Rounding nearest = Rounding.ROUNDING_NEAREST;
    return switch (type) {
      case "EUC_2D" -> planar(file, Metric.METRIC_UNSPECIFIED, nearest, asked);
      case "EXACT_2D" -> planar(file, Metric.METRIC_UNSPECIFIED, Rounding.ROUNDING_NONE, asked);
      case "CEIL_2D" -> planar(file, Metric.METRIC_UNSPECIFIED, Rounding.ROUNDING_CEILING, asked);
      case "MAN_2D" -> planar(file, Metric.METRIC_MANHATTAN, nearest, asked);
      case "MAX_2D" -> planar(file, Metric.METRIC_MAXIMUM, nearest, asked);
      case "ATT" -> planar(file, Metric.METRIC_TSPLIB_ATT, Rounding.ROUNDING_UNSPECIFIED, asked);
      case "GEO" -> planar(file, Metric.METRIC_TSPLIB_GEO, Rounding.ROUNDING_UNSPECIFIED, asked);
      case "EUC_3D", "MAN_3D", "MAX_3D", "FLOOR_2D" -> tabulated(file, type, asked);
      case "EXPLICIT" -> explicit(file, asked);
      default ->
          throw file.fault(
              TYPE,
              Printable.quote(type)
                  + " is not supported; use EUC_2D, EXACT_2D, CEIL_2D, FLOOR_2D, MAN_2D, MAX_2D,"
                  + " EUC_3D, MAN_3D, MAX_3D, ATT, GEO or EXPLICIT");
    };
  }

  private static Geometry planar(KeywordIndex file, Metric metric, Rounding own, Rounding asked) {
    double[][] points = file.table(COORDINATES, "DIMENSION", 2);
    boolean isAsked = asked != Rounding.ROUNDING_UNSPECIFIED;
    Travel.Builder travel = Travel.newBuilder().setMetric(metric);
    List<String> notes = List.of();
    if (own == Rounding.ROUNDING_UNSPECIFIED) {
      notes = roundingUnused(file, file.word(TYPE), asked);
    } else {
      travel.setRounding(isAsked ? asked : own);
      if (!isAsked && file.word(TYPE).equals("EUC_2D") && hasDecimalPoints(file)) {
        notes =
            List.of(
                "EUC_2D rounds each distance to a whole number. These coordinates have decimals,"
                    + " and such files are often scored with "
                    + file.wording().given(Setting.ROUNDING, "none")
                    + ".");
      }
    }
    return new Geometry(locations(points, points.length, false), travel.build(), notes);
  }

  /** Looks at the text, because the CMT files write whole coordinates as 30.00000. */
  private static boolean hasDecimalPoints(KeywordIndex file) {
    return file.tokens(COORDINATES).contains('.');
  }

  private static Geometry explicit(KeywordIndex file, Rounding asked) {
    Matrix weights = EdgeWeights.read(file);
    String drawing = file.has(COORDINATES) ? COORDINATES : "DISPLAY_DATA_SECTION";
    double[][] points = file.has(drawing) ? file.table(drawing, "DIMENSION", 2) : new double[0][];
    return new Geometry(
        locations(points, weights.getRowsCount(), true),
        Travel.newBuilder().setDistances(weights).build(),
        roundingUnused(file, "EXPLICIT", asked));
  }

  private static Geometry tabulated(KeywordIndex file, String type, Rounding asked) {
    double[][] points = file.table(COORDINATES, "DIMENSION", type.endsWith("3D") ? 3 : 2);
    if (points.length > MOST_TABULATED) {
      throw file.fault(TYPE, type + " is supported for up to " + MOST_TABULATED + " nodes");
    }
    Matrix.Builder matrix = Matrix.newBuilder();
    for (double[] from : points) {
      Matrix.Row.Builder row = Matrix.Row.newBuilder();
      for (double[] to : points) {
        double length = length(type, from, to);
        row.addValues(
            switch (asked) {
              case ROUNDING_NONE -> length;
              case ROUNDING_DIMACS -> Math.floor(length * 10) / 10;
              case ROUNDING_NEAREST -> Math.floor(length + 0.5);
              default -> Math.floor(type.equals("FLOOR_2D") ? length : length + 0.5);
            });
      }
      matrix.addRows(row);
    }
    return new Geometry(
        locations(points, points.length, true),
        Travel.newBuilder().setDistances(matrix).build(),
        List.of());
  }

  private static double length(String type, double[] from, double[] to) {
    double x = Math.abs(from[0] - to[0]);
    double y = Math.abs(from[1] - to[1]);
    double z = from.length > 2 ? Math.abs(from[2] - to[2]) : 0;
    return switch (type) {
      case "MAN_3D" -> x + y + z;
      case "MAX_3D" -> Math.max(x, Math.max(y, z));
      default -> Math.sqrt(x * x + y * y + z * z);
    };
  }

  private static List<String> roundingUnused(KeywordIndex file, String type, Rounding asked) {
    return asked == Rounding.ROUNDING_UNSPECIFIED
        ? List.of()
        : List.of(
            file.wording().name(Setting.ROUNDING) + " has no effect on " + type + " distances.");
  }

  private static List<Location> locations(double[][] points, int size, boolean indexed) {
    List<Location> nodes = new ArrayList<>(size);
    for (int node = 0; node < size; node++) {
      Location.Builder location = Location.newBuilder();
      if (points.length > 0) {
        location.setX(points[node][0]).setY(points[node][1]);
      }
      if (indexed) {
        location.setIndex(node);
      }
      nodes.add(location.build());
    }
    return nodes;
  }
}

package io.routestream.service.request;

import io.routestream.service.request.Places.LocationKind;
import io.routestream.service.request.Places.Position;
import io.routestream.solver.model.Metric;
import io.routestream.solver.model.Rounding;
import io.routestream.solver.model.Travel;
import io.routestream.v1.Matrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads how far apart the locations are. */
final class TravelReader {
  private static final double ROAD_METRES_PER_SECOND = 13.89;

  private final Field field;
  private final io.routestream.v1.Travel given;
  private final LocationKind kind;
  private final boolean byMatrix;
  private final Metric metric;
  private final Rounding rounding;
  private final double speed;

  TravelReader(Field field, io.routestream.v1.Travel given, LocationKind kind) {
    this.field = field;
    this.given = given;
    this.kind = kind;
    field.refuseUnknownFields(given);
    byMatrix = kind == LocationKind.INDEX || kind == LocationKind.ORDER;
    metric = readMetric();
    rounding = readRounding();
    speed = readSpeed();
  }

  /** Whether a way through other stops may beat the direct arc. Rounding down allows that too. */
  boolean shortCuts() {
    return byMatrix || rounding == Rounding.NEAREST || rounding == Rounding.DIMACS;
  }

  static boolean hasMatrix(io.routestream.v1.Travel travel) {
    return travel.hasDistances() || travel.hasDurations();
  }

  /** How many locations its matrices have. */
  static int rows(io.routestream.v1.Travel travel) {
    return (travel.hasDistances() ? travel.getDistances() : travel.getDurations()).getRowsCount();
  }

  Travel read(List<Position> nodes, int stopCount) {
    if (!byMatrix) {
      if (given.hasCosts()) {
        field.get("costs").fault("needs a matrix of distances or durations");
      }
      if (given.getCountDiagonal()) {
        field.get("count_diagonal").fault("needs a matrix of distances or durations");
      }
      return betweenPoints(nodes);
    }
    String first = given.hasDistances() ? "distances" : "durations";
    double[][] distances =
        matrix(first, given.hasDistances() ? given.getDistances() : given.getDurations());
    double[][] durations =
        given.hasDistances() && given.hasDurations()
            ? matrix("durations", given.getDurations())
            : distances;
    double[][] costs = given.hasCosts() ? matrix("costs", given.getCosts()) : distances;
    if (distances == null || durations == null || costs == null) {
      return betweenPoints(nodes);
    }
    int rows = distances.length;
    if (rows == 0 || (kind == LocationKind.ORDER && rows != stopCount + 1)) {
      String wanted = kind == LocationKind.ORDER ? "the depot and then each stop" : "each location";
      field
          .get(first)
          .fault("has " + rows + " rows for " + stopCount + " stops, but needs one for " + wanted);
    } else if (durations.length != rows) {
      field.get("durations").fault("has " + durations.length + " rows, but distances has " + rows);
    } else if (costs.length != rows) {
      field.get("costs").fault("has " + costs.length + " rows, but " + first + " has " + rows);
    } else {
      MatrixReader.shareImpassableArcs(distances, durations, costs);
      int[] rowOf = nodes.stream().mapToInt(Position::row).toArray();
      return Travel.byMatrix(rowOf, distances, durations, given.hasCosts() ? costs : null, speed);
    }
    return betweenPoints(nodes);
  }

  private double @Nullable [][] matrix(String name, Matrix matrix) {
    return MatrixReader.read(field.get(name), matrix, given.getCountDiagonal());
  }

  /** Also stands in for faulty matrices, and for roads until they have answered. */
  private Travel betweenPoints(List<Position> nodes) {
    double[] x = nodes.stream().mapToDouble(Position::x).toArray();
    double[] y = nodes.stream().mapToDouble(Position::y).toArray();
    return Travel.between(x, y, metric, rounding, speed);
  }

  private Metric readMetric() {
    if (given.getMetricValue() != 0 && kind != LocationKind.PLANAR) {
      field.get("metric").fault("does not apply to " + (byMatrix ? "matrices" : "lat and lng"));
    }
    return switch (given.getMetric()) {
      case METRIC_UNSPECIFIED ->
          kind == LocationKind.GLOBE ? Metric.GREAT_CIRCLE : Metric.EUCLIDEAN;
      case METRIC_EUCLIDEAN -> Metric.EUCLIDEAN;
      case METRIC_MANHATTAN -> Metric.MANHATTAN;
      case METRIC_MAXIMUM -> Metric.MAXIMUM;
      case METRIC_TSPLIB_ATT -> Metric.TSPLIB_ATT;
      case METRIC_TSPLIB_GEO -> Metric.TSPLIB_GEO;
      case UNRECOGNIZED -> {
        field.get("metric").refuseUnknownValue(given.getMetricValue());
        yield Metric.EUCLIDEAN;
      }
    };
  }

  private Rounding readRounding() {
    Rounding read =
        switch (given.getRounding()) {
          case ROUNDING_UNSPECIFIED, ROUNDING_NONE -> Rounding.NONE;
          case ROUNDING_NEAREST -> Rounding.NEAREST;
          case ROUNDING_DIMACS -> Rounding.DIMACS;
          case ROUNDING_CEILING -> Rounding.CEILING;
          case UNRECOGNIZED -> {
            field.get("rounding").refuseUnknownValue(given.getRoundingValue());
            yield Rounding.NONE;
          }
        };
    if (byMatrix && read != Rounding.NONE) {
      field.get("rounding").fault("does not apply to matrices");
    }
    return read;
  }

  private double readSpeed() {
    if (!given.hasSpeed()) {
      return kind == LocationKind.GLOBE ? ROAD_METRES_PER_SECOND : 1;
    }
    if (given.hasDurations()) {
      field.get("speed").fault("cannot be given with durations");
    }
    return field.get("speed").number(given.getSpeed(), Range.SPEED);
  }
}

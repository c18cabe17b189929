package io.routestream.formats.model;

import io.routestream.v1.Problem;
import io.routestream.v1.Travel;

/** Names the way in which a problem's distances are measured. */
public final class Convention {
  private Convention() {}

  /** A few words for a summary, such as "Euclidean, rounding nearest". */
  public static String of(Problem problem) {
    Travel travel = problem.getTravel();
    if (travel.hasRoads()) {
      return "metres on roads";
    }
    if (hasMatrix(travel)) {
      return travel.hasDistances() ? "distance matrix" : "duration matrix";
    }
    String rounding =
        switch (travel.getRounding()) {
          case ROUNDING_NEAREST -> ", rounding nearest";
          case ROUNDING_DIMACS -> ", rounding dimacs";
          case ROUNDING_CEILING -> ", rounded up";
          default -> ", rounding none";
        };
    return switch (travel.getMetric()) {
      case METRIC_TSPLIB_ATT -> "TSPLIB ATT";
      case METRIC_TSPLIB_GEO -> "TSPLIB GEO";
      case METRIC_MANHATTAN -> "Manhattan" + rounding;
      case METRIC_MAXIMUM -> "maximum" + rounding;
      default ->
          (ProblemIndex.isGeographic(problem) ? "great-circle metres" : "Euclidean") + rounding;
    };
  }

  /** Whether distances come from a table rather than from coordinates. */
  public static boolean hasMatrix(Travel travel) {
    return travel.hasDistances() || travel.hasDurations();
  }
}

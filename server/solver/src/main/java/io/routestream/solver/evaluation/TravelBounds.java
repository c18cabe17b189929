package io.routestream.solver.evaluation;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.VehicleType;

/** The least that a vehicle type spends between two of its nodes, whatever it visits between. */
interface TravelBounds {
  /** What is spent. */
  enum TravelMeasure {
    DISTANCE,
    DRIVING_TIME,
    /** Driving, and the service of whatever is visited on the way. */
    TIME
  }

  /** One end of the way is a stop, and the other a stop or the type's terminal. */
  double least(TravelMeasure measure, VehicleType type, int from, int to);

  /** The direct arcs, which are bounds where a detour is never a short cut. */
  static TravelBounds direct(Problem problem) {
    return (measure, type, from, to) ->
        measure == TravelMeasure.DISTANCE
            ? problem.travel(type).legDistance(from, to)
            : problem.drivingTime(type, from, to);
  }
}

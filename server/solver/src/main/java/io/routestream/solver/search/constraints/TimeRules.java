package io.routestream.solver.search.constraints;

import io.routestream.solver.model.DurationSegment;
import io.routestream.solver.model.Objective;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.VehicleType;

/**
 * What a vehicle type asks about time, and so how far a route's segments can be trusted.
 *
 * @param durationMatters whether waiting costs something or counts towards a limit
 * @param hasChoices whether the segments may not have the least waiting or lateness
 * @param breaksDependOnLoad whether the segments may not even tell what is feasible
 */
record TimeRules(
    boolean durationMatters,
    boolean hasChoices,
    boolean hasSoftEnds,
    boolean hasBreaks,
    boolean breaksDependOnLoad) {
  static TimeRules of(Problem problem, VehicleType type, boolean windowChoices, boolean softEnds) {
    boolean hasBreaks = !type.breaks().isEmpty();
    return new TimeRules(
        type.costs().perTime() > 0
            || Double.isFinite(type.limits().duration())
            || problem.objective().balance() == Objective.Balance.DURATION,
        windowChoices || softEnds || hasBreaks,
        softEnds,
        hasBreaks,
        type.breaks().stream().anyMatch(pause -> pause.maxLoad() != null));
  }

  /** Whether only a timetable gives the exact figures of a route that is on time by its segment. */
  boolean needTimetable(DurationSegment route) {
    if (breaksDependOnLoad || (hasSoftEnds && hasBreaks)) {
      return true;
    }
    return durationMatters && hasChoices && (route.waiting() > 0 || hasSoftEnds);
  }
}

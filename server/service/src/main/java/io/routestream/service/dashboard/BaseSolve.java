package io.routestream.service.dashboard;

import io.routestream.v1.Plan;
import io.routestream.v1.Solve;

/**
 * A solve that is planned again.
 *
 * @param plan its best one, whole
 * @param knowsTime whether it was told the time, so that it has a past to keep
 */
record BaseSolve(Solve solve, Plan plan, boolean knowsTime) {}

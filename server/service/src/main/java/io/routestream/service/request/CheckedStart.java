package io.routestream.service.request;

import io.routestream.service.request.GivenRoutes.GivenRoute;
import io.routestream.solver.model.Start;
import java.util.List;

/**
 * A start that has been read.
 *
 * @param start for the remaining problem
 * @param beginnings what the caller's routes must begin with: the locks, or the past
 * @param warnings of what is late or past a limit, whatever is planned
 */
record CheckedStart(
    RemainingProblem remaining, Start start, List<GivenRoute> beginnings, List<String> warnings) {}

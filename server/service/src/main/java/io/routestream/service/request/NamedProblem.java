package io.routestream.service.request;

import io.routestream.solver.model.Problem;
import java.util.List;

/**
 * The solver's problem, with what it takes to speak of it in the caller's names and units.
 *
 * @param scales one for each load dimension that the caller gave, which may be none
 * @param shortCuts whether a way through other stops may beat the direct arc
 */
record NamedProblem(
    Problem model, Ids stops, VehicleNumbers fleet, List<LoadScale> scales, boolean shortCuts) {}

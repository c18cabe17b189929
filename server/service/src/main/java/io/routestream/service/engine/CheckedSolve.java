package io.routestream.service.engine;

import io.routestream.service.request.CheckedRequest;
import org.jspecify.annotations.Nullable;

/**
 * A request that this server can solve.
 *
 * @param roads for a problem on roads
 */
record CheckedSolve(CheckedRequest request, SolveEstimate estimate, @Nullable SolveRoads roads) {}

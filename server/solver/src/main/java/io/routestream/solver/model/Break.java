package io.routestream.solver.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rest that a vehicle in use must take. It may interrupt a drive or fill a wait.
 *
 * @param windows when it may begin: at least one, in order, none overlapping
 * @param maxLoad the most on board meanwhile, in each dimension; null for no limit
 */
public record Break(double duration, List<TimeWindow> windows, @Nullable Amounts maxLoad) {}

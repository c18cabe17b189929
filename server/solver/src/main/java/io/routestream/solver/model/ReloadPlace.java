package io.routestream.solver.model;

import java.util.List;

/**
 * Where a vehicle ends one trip and begins the next.
 *
 * @param windows when a reload may begin: at least one, in order, none overlapping
 */
public record ReloadPlace(double duration, List<TimeWindow> windows) {}

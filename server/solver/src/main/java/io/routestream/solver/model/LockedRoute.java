package io.routestream.solver.model;

/**
 * The beginning of a route that must stay as it is.
 *
 * @param route feasible as it stands: the locked activities, and then the deliveries of the
 *     shipments that are still on board. The search may move those within the route
 * @param length how many activities are locked, of which at least one is a stop
 */
public record LockedRoute(Route route, int length) {}

package io.routestream.solver.model;

import java.util.List;

/**
 * What earlier planning has settled.
 *
 * @param routes an earlier plan. No stop is in it twice, but it may break any other rule, outnumber
 *     the fleet or disagree with {@code locked}
 * @param locked beginnings of routes that must stay. None is empty, no stop is in two, the fleet
 *     has vehicles for all, and each is feasible as a route of its own
 */
public record Start(List<Route> routes, List<Route> locked) {
  public static final Start NONE = new Start(List.of(), List.of());
}

package io.routestream.solver.model;

import java.util.List;

/**
 * What earlier planning has settled.
 *
 * @param routes an earlier plan. No stop is in it twice, but it may break any other rule, outnumber
 *     the fleet or disagree with {@code locked}
 * @param locked no stop is in two, and the fleet has vehicles for all
 */
public record Start(List<Route> routes, List<LockedRoute> locked) {
  public static final Start NONE = new Start(List.of(), List.of());

  /** The locked routes, with the deliveries that complete them. */
  public List<Route> lockedRoutes() {
    return locked.stream().map(LockedRoute::route).toList();
  }
}

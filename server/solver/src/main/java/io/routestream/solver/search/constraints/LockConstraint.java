package io.routestream.solver.search.constraints;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.routes.LinkedRoutes;
import java.util.Arrays;
import java.util.List;

/** A locked stop keeps its vehicle type and what comes before it. */
final class LockConstraint implements Constraint {
  private static final int FREE = -2;
  private static final int FIRST = -1;

  private final LinkedRoutes routes;
  private final int[] lockedAfter;
  private final int[] lockedType;

  LockConstraint(LinkedRoutes routes, List<Route> locked) {
    this.routes = routes;
    lockedAfter = new int[routes.nodeCount()];
    lockedType = new int[routes.nodeCount()];
    Arrays.fill(lockedAfter, FREE);
    for (Route route : locked) {
      for (int i = 0; i < route.size(); i++) {
        lockedAfter[route.activity(i)] = i == 0 ? FIRST : route.activity(i - 1);
        lockedType[route.activity(i)] = route.vehicleType();
      }
    }
  }

  @Override
  public double measure(int route) {
    int before = FIRST;
    for (int stop = routes.next(routes.head(route));
        routes.isStop(stop);
        stop = routes.next(stop)) {
      if (lockedAfter[stop] != FREE
          && (lockedAfter[stop] != before || lockedType[stop] != routes.type(route))) {
        return Double.POSITIVE_INFINITY;
      }
      before = stop;
    }
    return 0;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    return lockedAfter[routes.next(after)] == FREE ? 0 : Double.POSITIVE_INFINITY;
  }
}

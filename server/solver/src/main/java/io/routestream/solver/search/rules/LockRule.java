package io.routestream.solver.search.rules;

import io.routestream.solver.model.Route;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;
import java.util.List;

/** A locked stop keeps its vehicle type and what comes before it. */
final class LockRule implements Rule {
  private static final int FREE = -2;
  private static final int FIRST = -1;

  private final Tours tours;
  private final int[] lockedAfter;
  private final int[] lockedType;

  LockRule(Tours tours, List<Route> locked) {
    this.tours = tours;
    lockedAfter = new int[tours.nodeCount()];
    lockedType = new int[tours.nodeCount()];
    Arrays.fill(lockedAfter, FREE);
    for (Route route : locked) {
      for (int i = 0; i < route.size(); i++) {
        lockedAfter[route.stop(i)] = i == 0 ? FIRST : route.stop(i - 1);
        lockedType[route.stop(i)] = route.vehicleType();
      }
    }
  }

  @Override
  public double measure(int route) {
    int before = FIRST;
    for (int stop = tours.next(tours.head(route)); tours.isStop(stop); stop = tours.next(stop)) {
      if (lockedAfter[stop] != FREE
          && (lockedAfter[stop] != before || lockedType[stop] != tours.type(route))) {
        return Double.POSITIVE_INFINITY;
      }
      before = stop;
    }
    return 0;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    return lockedAfter[tours.next(after)] == FREE ? 0 : Double.POSITIVE_INFINITY;
  }
}

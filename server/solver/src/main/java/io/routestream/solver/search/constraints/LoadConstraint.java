package io.routestream.solver.search.constraints;

import io.routestream.solver.search.routes.LinkedRoutes;
import io.routestream.solver.search.routes.SearchData;
import java.util.Arrays;

/** The load, which falls with deliveries and rises with pickups, fits in every dimension. */
final class LoadConstraint implements Constraint {
  private final LinkedRoutes routes;
  private final Dimension[] dimensions;

  LoadConstraint(LinkedRoutes routes) {
    this.routes = routes;
    dimensions = new Dimension[routes.data().problem().dimensions()];
    Arrays.setAll(dimensions, dimension -> new Dimension(routes, dimension));
  }

  @Override
  public double measure(int route) {
    double violation = 0;
    for (Dimension dimension : dimensions) {
      violation += dimension.violation(routes.type(route), dimension.measure(routes, route));
    }
    return violation;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int type = routes.type(routes.routeOf(after));
    double violation = 0;
    for (Dimension dimension : dimensions) {
      violation += dimension.violation(type, dimension.peakWith(stop, after));
    }
    return Constraint.price(violation, weight);
  }

  private static final class Dimension {
    private final long[] demand;
    private final long[] pickup;
    private final long[] capacity;
    private final double typicalAmount;

    // The highest load on the arcs up to, and from, the one that leaves each node.
    private final long[] peakUpTo;
    private final long[] peakFrom;

    Dimension(LinkedRoutes routes, int index) {
      SearchData data = routes.data();
      demand = new long[data.stopCount()];
      pickup = new long[data.stopCount()];
      capacity = new long[data.typeCount()];
      Arrays.setAll(demand, stop -> data.stop(stop).demand().get(index));
      Arrays.setAll(pickup, stop -> data.stop(stop).pickup().get(index));
      Arrays.setAll(capacity, type -> data.type(type).capacity().get(index));
      typicalAmount = data.typical(stop -> (double) Math.max(demand[stop], pickup[stop]), 1);
      peakUpTo = new long[routes.nodeCount()];
      peakFrom = new long[routes.nodeCount()];
    }

    /** Returns the route's highest load. */
    long measure(LinkedRoutes routes, int route) {
      int head = routes.head(route);
      long load = 0;
      for (int stop = routes.next(head); routes.isStop(stop); stop = routes.next(stop)) {
        load += demand[stop];
      }
      long peak = load;
      peakUpTo[head] = peak;
      for (int stop = routes.next(head); routes.isStop(stop); stop = routes.next(stop)) {
        load += pickup[stop] - demand[stop];
        peak = Math.max(peak, load);
        peakUpTo[stop] = peak;
      }
      peak = load;
      for (int stop = routes.previous(routes.tail(route));
          stop != head;
          stop = routes.previous(stop)) {
        peakFrom[stop] = peak;
        load -= pickup[stop] - demand[stop];
        peak = Math.max(peak, load);
      }
      peakFrom[head] = peak;
      return peak;
    }

    long peakWith(int stop, int after) {
      return Math.max(peakUpTo[after] + demand[stop], peakFrom[after] + pickup[stop]);
    }

    double violation(int type, long peak) {
      return peak > capacity[type] ? (peak - capacity[type]) / typicalAmount : 0;
    }
  }
}

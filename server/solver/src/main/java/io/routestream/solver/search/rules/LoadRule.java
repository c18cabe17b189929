package io.routestream.solver.search.rules;

import io.routestream.solver.search.tours.Terrain;
import io.routestream.solver.search.tours.Tours;
import java.util.Arrays;

/** The load, which falls with deliveries and rises with pickups, fits in every dimension. */
final class LoadRule implements Rule {
  private final Tours tours;
  private final Dimension[] dimensions;

  LoadRule(Tours tours) {
    this.tours = tours;
    dimensions = new Dimension[tours.terrain().problem().dimensions()];
    Arrays.setAll(dimensions, dimension -> new Dimension(tours, dimension));
  }

  @Override
  public double measure(int route) {
    double breach = 0;
    for (Dimension dimension : dimensions) {
      breach += dimension.breach(tours.type(route), dimension.measure(tours, route));
    }
    return breach;
  }

  @Override
  public double priceWith(int stop, int after, double detour, double weight) {
    int type = tours.type(tours.routeOf(after));
    double breach = 0;
    for (Dimension dimension : dimensions) {
      breach += dimension.breach(type, dimension.peakWith(stop, after));
    }
    return Rule.price(breach, weight);
  }

  private static final class Dimension {
    private final long[] demand;
    private final long[] pickup;
    private final long[] capacity;
    private final double typicalAmount;

    // The highest load on the arcs up to, and from, the one that leaves each node.
    private final long[] peakUpTo;
    private final long[] peakFrom;

    Dimension(Tours tours, int index) {
      Terrain terrain = tours.terrain();
      demand = new long[terrain.stopCount()];
      pickup = new long[terrain.stopCount()];
      capacity = new long[terrain.typeCount()];
      Arrays.setAll(demand, stop -> terrain.stop(stop).demand().get(index));
      Arrays.setAll(pickup, stop -> terrain.stop(stop).pickup().get(index));
      Arrays.setAll(capacity, type -> terrain.type(type).capacity().get(index));
      typicalAmount = terrain.typical(stop -> (double) Math.max(demand[stop], pickup[stop]), 1);
      peakUpTo = new long[tours.nodeCount()];
      peakFrom = new long[tours.nodeCount()];
    }

    /** Returns the route's highest load. */
    long measure(Tours tours, int route) {
      int head = tours.head(route);
      long load = 0;
      for (int stop = tours.next(head); tours.isStop(stop); stop = tours.next(stop)) {
        load += demand[stop];
      }
      long peak = load;
      peakUpTo[head] = peak;
      for (int stop = tours.next(head); tours.isStop(stop); stop = tours.next(stop)) {
        load += pickup[stop] - demand[stop];
        peak = Math.max(peak, load);
        peakUpTo[stop] = peak;
      }
      peak = load;
      for (int stop = tours.previous(tours.tail(route));
          stop != head;
          stop = tours.previous(stop)) {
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

    double breach(int type, long peak) {
      return peak > capacity[type] ? (peak - capacity[type]) / typicalAmount : 0;
    }
  }
}

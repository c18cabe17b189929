package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.SearchData;

/** The stops that a ruin has removed, and the order in which they go back. */
final class RemovedStops {
  /** More than any ruin removes. */
  private static final int MOST = 256;

  private final SearchData data;
  private final Rng rng;
  private final int[] stops = new int[MOST];
  private final double[] keys = new double[MOST];
  private int size;

  RemovedStops(SearchData data, Rng rng) {
    this.data = data;
    this.rng = rng;
  }

  int size() {
    return size;
  }

  int get(int place) {
    return stops[place];
  }

  void add(int stop) {
    stops[size++] = stop;
  }

  void clear() {
    size = 0;
  }

  /**
   * Orders the stops at random, largest first, farthest first or nearest first, as 4 : 4 : 2 : 1.
   */
  void shuffleOrSort() {
    int order = rng.below(11);
    for (int i = 0; i < size; i++) {
      int stop = stops[i];
      double key = key(order, stop);
      int place = i;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        stops[place] = stops[place - 1];
      }
      keys[place] = key;
      stops[place] = stop;
    }
  }

  private double key(int order, int stop) {
    if (order < 4) {
      return rng.fraction();
    }
    if (order < 8) {
      return (double) -data.demand(stop);
    }
    return order < 10 ? -data.remoteness(stop) : data.remoteness(stop);
  }
}

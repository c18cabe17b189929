package io.routestream.solver.search.moves;

import io.routestream.solver.search.tours.Terrain;

/** The stops that a ruin has lifted, and the order in which they go back. */
final class Lifted {
  /** More than any ruin lifts. */
  private static final int MOST = 256;

  private final Terrain terrain;
  private final Dice dice;
  private final int[] stops = new int[MOST];
  private final double[] keys = new double[MOST];
  private int size;

  Lifted(Terrain terrain, Dice dice) {
    this.terrain = terrain;
    this.dice = dice;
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
    int order = dice.below(11);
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
      return dice.fraction();
    }
    if (order < 8) {
      return (double) -terrain.demand(stop);
    }
    return order < 10 ? -terrain.remoteness(stop) : terrain.remoteness(stop);
  }
}

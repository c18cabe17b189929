package io.routestream.solver.search.operators;

import io.routestream.solver.search.routes.SearchData;
import io.routestream.solver.search.state.Absences;

/** The requests that a ruin has removed, and the order in which they go back. */
final class RemovedStops {
  /** More than any ruin removes. */
  private static final int MOST = 256;

  /** While required stops are missing, how often the dearest to leave out go back first. */
  private static final double DEAREST_FIRST_CHANCE = 0.5;

  private final SearchData data;
  private final Absences absences;
  private final Rng rng;
  private final int[] requests = new int[MOST];
  private final double[] keys = new double[MOST];
  private int size;

  RemovedStops(SearchData data, Absences absences, Rng rng) {
    this.data = data;
    this.absences = absences;
    this.rng = rng;
  }

  int size() {
    return size;
  }

  int get(int place) {
    return requests[place];
  }

  void add(int request) {
    requests[size++] = request;
  }

  void clear() {
    size = 0;
  }

  /**
   * Orders the requests at random, largest first, farthest first or nearest first, as 4 : 4 : 2 :
   * 1.
   */
  void shuffleOrSort() {
    int order = absences.missing() > 0 && rng.chance(DEAREST_FIRST_CHANCE) ? -1 : rng.below(11);
    for (int i = 0; i < size; i++) {
      int request = requests[i];
      double key = key(order, request);
      int place = i;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        requests[place] = requests[place - 1];
      }
      keys[place] = key;
      requests[place] = request;
    }
  }

  private double key(int order, int request) {
    if (order < 0) {
      return -absences.cost(request) * (1 + 0.1 * rng.fraction());
    }
    if (order < 4) {
      return rng.fraction();
    }
    if (order < 8) {
      return (double) -data.size(request);
    }
    return order < 10 ? -data.remoteness(request) : data.remoteness(request);
  }
}

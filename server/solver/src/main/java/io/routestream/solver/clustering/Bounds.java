package io.routestream.solver.clustering;

/**
 * The least and the most that each side of a split may hold. The sides are 0 and 1, the paper's
 * groups 1 and 2.
 */
record Bounds(long demand, long capacity, int vehicles) {
  /** Lowers the number of vehicles while a lower bound is negative. Needs demand above capacity. */
  static Bounds of(long demand, long capacity, int vehicles) {
    Bounds bounds = new Bounds(demand, capacity, vehicles);
    while (bounds.lower(0) < 0 || bounds.lower(1) < 0) {
      bounds = new Bounds(demand, capacity, bounds.vehicles - 1);
    }
    return bounds;
  }

  int vehicles(int side) {
    return side == 0 ? vehicles - vehicles / 2 : vehicles / 2;
  }

  boolean even() {
    return vehicles % 2 == 0;
  }

  long upper(int side) {
    return vehicles(side) * capacity;
  }

  long lower(int side) {
    return demand - upper(1 - side);
  }

  double meanLoad() {
    return (double) demand / vehicles;
  }

  double target(int side) {
    return vehicles(side) * meanLoad();
  }
}

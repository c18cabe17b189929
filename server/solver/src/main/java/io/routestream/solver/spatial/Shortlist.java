package io.routestream.solver.spatial;

/** The nearest few of the items that it is shown, nearest first; among equals, the first shown. */
final class Shortlist {
  private final int[] items;
  private final double[] distances;
  private int size;

  /** A list with room for at least one item. */
  Shortlist(int room) {
    items = new int[room];
    distances = new double[room];
  }

  void clear() {
    size = 0;
  }

  int size() {
    return size;
  }

  int item(int rank) {
    return items[rank];
  }

  /** Whether an item this far away would get a place. */
  boolean admits(double distance) {
    return size < items.length || distance < distances[size - 1];
  }

  void consider(int item, double distance) {
    if (!admits(distance)) {
      return;
    }
    int place = size < items.length ? size++ : size - 1;
    for (; place > 0 && distances[place - 1] > distance; place--) {
      items[place] = items[place - 1];
      distances[place] = distances[place - 1];
    }
    items[place] = item;
    distances[place] = distance;
  }

  /** A copy of the items, once the list is full. */
  int[] items() {
    return items.clone();
  }
}

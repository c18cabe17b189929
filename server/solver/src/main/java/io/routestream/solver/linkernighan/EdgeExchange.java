package io.routestream.solver.linkernighan;

import java.util.HashMap;
import java.util.Map;

/** The edges that a move took out of a tour and put in, so that it can be made on another. */
final class EdgeExchange {
  private static final int NONE = -1;

  private record Edge(int low, int high) {}

  /** 1 for an edge that is put in, and -1 for one that is taken out. */
  private final Map<Edge, Integer> changes = new HashMap<>();

  /** Notes that the stretch from first to last was reversed between two other cities. */
  void addReversal(int before, int first, int last, int after) {
    change(before, first, -1);
    change(last, after, -1);
    change(before, last, 1);
    change(first, after, 1);
  }

  /** Does nothing if the tour lacks an edge that is to be taken out, or would fall apart. */
  void applyTo(Tour tour) {
    int[] links = new int[2 * tour.size()];
    for (int position = 0; position < tour.size(); position++) {
      links[2 * tour.cityAt(position)] = tour.cityAt(position - 1);
      links[2 * tour.cityAt(position) + 1] = tour.cityAt(position + 1);
    }
    if (!relink(links, -1) || !relink(links, 1)) {
      return;
    }
    int[] order = new int[tour.size()];
    order[0] = Tour.DEPOT;
    for (int i = 1, previous = NONE; i < order.length; previous = order[i - 1], i++) {
      int at = 2 * order[i - 1];
      order[i] = links[at] == previous ? links[at + 1] : links[at];
      if (order[i] == Tour.DEPOT) {
        return;
      }
    }
    tour.reorder(order);
  }

  private void change(int a, int b, int by) {
    Edge edge = new Edge(Math.min(a, b), Math.max(a, b));
    changes.merge(edge, by, (old, added) -> old + added == 0 ? null : old + added);
  }

  /** Makes the changes of one sign to each city's two links, and says whether it could. */
  private boolean relink(int[] links, int sign) {
    return changes.entrySet().stream()
        .filter(change -> change.getValue() == sign)
        .map(Map.Entry::getKey)
        .allMatch(e -> relink(links, e.low, e.high, sign) && relink(links, e.high, e.low, sign));
  }

  private static boolean relink(int[] links, int city, int other, int sign) {
    int old = sign < 0 ? other : NONE;
    int at = links[2 * city] == old ? 2 * city : 2 * city + 1;
    boolean found = links[at] == old;
    links[at] = sign < 0 ? NONE : other;
    return found;
  }
}

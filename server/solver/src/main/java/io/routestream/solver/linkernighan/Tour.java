package io.routestream.solver.linkernighan;

import io.routestream.solver.model.Travel;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A route as a round trip that can be changed by reversals, and changed back. It knows a node by
 * its place in the order that it was made with, and calls that a city.
 *
 * <p>Edges at the depot count as shorter by the way to the nearest stop. Every tour has two of
 * them, so no gain changes, but taking one out no longer funds a long search that cannot pay it
 * back.
 */
final class Tour {
  static final int DEPOT = 0;

  private final Travel travel;
  private final int[] nodes;
  private final double depotDiscount;
  private final int[] cityAt;
  private final int[] positionOf;

  /** The first position and the length of each reversal since {@link #keep()}. */
  private int[] journal = new int[16];

  private int journalSize;

  Tour(Travel travel, int depot, int[] stops) {
    this.travel = travel;
    nodes = new int[stops.length + 1];
    nodes[DEPOT] = depot;
    System.arraycopy(stops, 0, nodes, 1, stops.length);
    depotDiscount =
        Arrays.stream(stops).mapToDouble(s -> travel.distance(depot, s)).min().orElse(0);
    cityAt = IntStream.range(0, nodes.length).toArray();
    positionOf = cityAt.clone();
  }

  int size() {
    return nodes.length;
  }

  /** Each city's node, not to be written to. */
  int[] nodes() {
    return nodes;
  }

  double distance(int a, int b) {
    double distance = travel.distance(nodes[a], nodes[b]);
    return a == DEPOT || b == DEPOT ? distance - depotDiscount : distance;
  }

  /** The position may be up to one lap too low or too high. */
  int cityAt(int position) {
    return cityAt[wrap(position)];
  }

  int positionOf(int city) {
    return positionOf[city];
  }

  int wrap(int position) {
    if (position < 0) {
      return position + nodes.length;
    }
    return position < nodes.length ? position : position - nodes.length;
  }

  /** Reverses the stretch that runs on from the city {@code before}, in either direction. */
  void reverseBetween(int first, int last, int before) {
    boolean forward = cityAt(positionOf[before] + 1) == first;
    int from = positionOf[forward ? first : last];
    int length = wrap(positionOf[forward ? last : first] - from) + 1;
    if (2 * length <= size()) {
      reverse(from, length);
    } else {
      // Reversing all the rest gives the same round trip.
      reverse(from + length, size() - length);
    }
  }

  void reverse(int from, int length) {
    if (journalSize == journal.length) {
      journal = Arrays.copyOf(journal, 2 * journalSize);
    }
    journal[journalSize++] = wrap(from);
    journal[journalSize++] = length;
    flip(wrap(from), length);
  }

  /** Makes the present order the one that {@link #undo()} returns to. */
  void keep() {
    journalSize = 0;
  }

  void undo() {
    for (; journalSize > 0; journalSize -= 2) {
      flip(journal[journalSize - 2], journal[journalSize - 1]);
    }
  }

  /** What has changed since {@link #keep()}. */
  EdgeExchange changes() {
    for (int at = journalSize - 2; at >= 0; at -= 2) {
      flip(journal[at], journal[at + 1]);
    }
    EdgeExchange exchange = new EdgeExchange();
    for (int at = 0; at < journalSize; at += 2) {
      int from = journal[at];
      int end = wrap(from + journal[at + 1]);
      exchange.addReversal(cityAt(from - 1), cityAt(from), cityAt(end - 1), cityAt(end));
      flip(from, journal[at + 1]);
    }
    return exchange;
  }

  /** Takes over the order of another tour of the same cities. */
  void copy(Tour other) {
    reorder(other.cityAt);
  }

  void reorder(int[] cities) {
    for (int position = 0; position < cities.length; position++) {
      cityAt[position] = cities[position];
      positionOf[cities[position]] = position;
    }
    keep();
  }

  /** The stops, in the order in which they follow the depot. */
  int[] stops() {
    int[] stops = new int[size() - 1];
    for (int i = 0; i < stops.length; i++) {
      stops[i] = nodes[cityAt(positionOf[DEPOT] + 1 + i)];
    }
    return stops;
  }

  private void flip(int from, int length) {
    int left = from;
    int right = wrap(from + length - 1);
    for (int swaps = length / 2; swaps > 0; swaps--) {
      int leftCity = cityAt[left];
      int rightCity = cityAt[right];
      cityAt[left] = rightCity;
      cityAt[right] = leftCity;
      positionOf[rightCity] = left;
      positionOf[leftCity] = right;
      left = left + 1 == cityAt.length ? 0 : left + 1;
      right = right == 0 ? cityAt.length - 1 : right - 1;
    }
  }
}

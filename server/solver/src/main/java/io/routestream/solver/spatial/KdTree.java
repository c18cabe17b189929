package io.routestream.solver.spatial;

import io.routestream.solver.model.Plane;
import java.util.Arrays;

/**
 * A balanced k-d tree (Bentley, 1975) that finds its own points' nearest neighbours on a plane.
 *
 * <p>The points lie in slots. A cell is a range of slots, and cell c's halves are cells 2c and 2c +
 * 1. Cells are halved by count and have tight boxes, so coinciding and collinear points cost no
 * more than any others. For one thread.
 */
final class KdTree {
  /** Larger leaves trade box tests for distance tests. */
  private static final int LEAF = 12;

  /** Halving a cell of this many points takes long enough to be worth asking whether to stop. */
  private static final int LARGE_CELL = 2048;

  private final double[] x;
  private final double[] y;
  private final int[] pointIn;

  /** For each cell: least x, greatest x, least y, greatest y. */
  private final double[] boxes;

  /** The last slot whose search has met this slot. */
  private final int[] metBy;

  /** A tree in which point i is {@code nodes[i]}. It runs {@code checkpoint} as it grows. */
  KdTree(Plane plane, int[] nodes, Runnable checkpoint) {
    int size = nodes.length;
    x = new double[size];
    y = new double[size];
    pointIn = new int[size];
    for (int i = 0; i < size; i++) {
      x[i] = plane.x(nodes[i]);
      y[i] = plane.y(nodes[i]);
      pointIn[i] = i;
    }
    boxes = new double[4 * 4 * Integer.highestOneBit(size / LEAF + 1)];
    metBy = new int[size];
    Arrays.fill(metBy, -1);
    build(1, 0, size, checkpoint);
  }

  int pointIn(int slot) {
    return pointIn[slot];
  }

  /**
   * Makes {@code nearest} the slots nearest to {@code slot}, which may be asked about only once.
   * What it held is the first guess, so going through the slots in order with one list is fastest.
   */
  void findNearest(int slot, Shortlist nearest) {
    int guesses = nearest.size();
    nearest.clear();
    metBy[slot] = slot;
    // The list refills from the front, so it never overwrites a guess that is still to be read.
    for (int rank = 0; rank < guesses; rank++) {
      int guess = nearest.item(rank);
      // Coinciding points are left to the search, or a crowd would all get the same neighbours.
      if (squaredDistance(slot, guess) > 0) {
        meet(slot, guess, nearest);
      }
    }
    search(1, 0, x.length, slot, nearest);
  }

  private void search(int cell, int from, int to, int slot, Shortlist nearest) {
    if (!nearest.admits(squaredDistanceToBox(slot, cell))) {
      return;
    }
    int middle = (from + to) >>> 1;
    if (to - from <= LEAF) {
      for (int other = from; other < to; other++) {
        meet(slot, other, nearest);
      }
    } else if (slot < middle) {
      search(2 * cell, from, middle, slot, nearest);
      search(2 * cell + 1, middle, to, slot, nearest);
    } else {
      search(2 * cell + 1, middle, to, slot, nearest);
      search(2 * cell, from, middle, slot, nearest);
    }
  }

  private void meet(int slot, int other, Shortlist nearest) {
    if (metBy[other] != slot) {
      metBy[other] = slot;
      nearest.consider(other, squaredDistance(slot, other));
    }
  }

  private double squaredDistance(int slot, int other) {
    double dx = x[slot] - x[other];
    double dy = y[slot] - y[other];
    return dx * dx + dy * dy;
  }

  private double squaredDistanceToBox(int slot, int cell) {
    double dx = outside(x[slot], boxes[4 * cell], boxes[4 * cell + 1]);
    double dy = outside(y[slot], boxes[4 * cell + 2], boxes[4 * cell + 3]);
    return dx * dx + dy * dy;
  }

  private static double outside(double value, double least, double greatest) {
    if (value < least) {
      return least - value;
    }
    return value > greatest ? value - greatest : 0;
  }

  private void build(int cell, int from, int to, Runnable checkpoint) {
    if (to - from >= LARGE_CELL) {
      checkpoint.run();
    }
    double width = recordExtent(x, from, to, 4 * cell);
    double height = recordExtent(y, from, to, 4 * cell + 2);
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      partition(width >= height ? x : y, from, to - 1, middle);
      build(2 * cell, from, middle, checkpoint);
      build(2 * cell + 1, middle, to, checkpoint);
    }
  }

  private double recordExtent(double[] axis, int from, int to, int place) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int slot = from; slot < to; slot++) {
      least = Math.min(least, axis[slot]);
      greatest = Math.max(greatest, axis[slot]);
    }
    boxes[place] = least;
    boxes[place + 1] = greatest;
    return greatest - least;
  }

  /** Hoare's selection: no slot before {@code middle} is greater on the axis than one after it. */
  private void partition(double[] axis, int first, int last, int middle) {
    int low = first;
    int high = last;
    // Pivots at scrambled places keep it linear on sorted and other regular input.
    for (int random = middle; low < high; random = 1_664_525 * random + 1_013_904_223) {
      double pivot = axis[low + (random >>> 1) % (high - low + 1)];
      int up = low;
      int down = high;
      while (up <= down) {
        while (axis[up] < pivot) {
          up++;
        }
        while (axis[down] > pivot) {
          down--;
        }
        if (up <= down) {
          swap(up++, down--);
        }
      }
      high = middle < up ? down : high;
      low = middle > down ? up : low;
    }
  }

  private void swap(int a, int b) {
    double formerX = x[a];
    double formerY = y[a];
    int formerPoint = pointIn[a];
    x[a] = x[b];
    y[a] = y[b];
    pointIn[a] = pointIn[b];
    x[b] = formerX;
    y[b] = formerY;
    pointIn[b] = formerPoint;
  }
}

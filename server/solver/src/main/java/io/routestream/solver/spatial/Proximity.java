package io.routestream.solver.spatial;

import io.routestream.solver.model.Plane;
import io.routestream.solver.model.Travel;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link Neighbours} within any set of nodes. With coordinates they are chosen on the plane,
 * in near-linear time; with a matrix, by reading all of it. Safe for all threads.
 */
public final class Proximity {
  /** Up to this many nodes, looking at every pair is faster than a tree. */
  private static final int FEW_NODES = 48;

  /** How many nodes are dealt with between two looks at the stop signal. */
  private static final int STEPS_PER_CHECK = 16;

  private final Travel travel;
  private final @Nullable Plane plane;
  private final BooleanSupplier stop;

  /** Once {@code stop} turns true, searches soon end with a {@link CancellationException}. */
  public Proximity(Travel travel, BooleanSupplier stop) {
    this.travel = travel;
    this.plane = travel.plane();
    this.stop = stop;
  }

  /**
   * Finds {@code count} neighbours for each node, or all the others if there are fewer. The result
   * knows a node by its position in {@code nodes}.
   */
  public Neighbours among(int[] nodes, int count) {
    int length = Math.min(count, nodes.length - 1);
    if (length <= 0) {
      return new Neighbours(new int[nodes.length][0]);
    }
    if (plane == null || nodes.length <= FEW_NODES) {
      return new Neighbours(byScanning(nodes, length));
    }
    return new Neighbours(byTree(new KdTree(plane, nodes, () -> checkpoint(0)), nodes, length));
  }

  private int[][] byScanning(int[] nodes, int length) {
    int[][] lists = new int[nodes.length][];
    Shortlist nearest = new Shortlist(length);
    for (int i = 0; i < nodes.length; i++) {
      checkpoint(i);
      nearest.clear();
      // Outwards, because rows often come in order of place, and so that ties differ by node.
      for (int step = 1; step <= Math.max(i, nodes.length - 1 - i); step++) {
        if (i + step < nodes.length) {
          nearest.consider(i + step, distance(nodes[i], nodes[i + step]));
        }
        if (i - step >= 0) {
          nearest.consider(i - step, distance(nodes[i], nodes[i - step]));
        }
      }
      lists[i] = nearest.items();
    }
    return lists;
  }

  private int[][] byTree(KdTree tree, int[] nodes, int length) {
    int[][] lists = new int[nodes.length][];
    Shortlist onPlane = new Shortlist(length);
    Shortlist byTravel = new Shortlist(length);
    for (int slot = 0; slot < nodes.length; slot++) {
      checkpoint(slot);
      tree.findNearest(slot, onPlane);
      int point = tree.pointIn(slot);
      byTravel.clear();
      for (int rank = 0; rank < length; rank++) {
        int other = tree.pointIn(onPlane.item(rank));
        byTravel.consider(other, travel.distance(nodes[point], nodes[other]));
      }
      lists[point] = byTravel.items();
    }
    return lists;
  }

  private double distance(int a, int b) {
    double there = travel.distance(a, b);
    return travel.symmetric() ? there : Math.min(there, travel.distance(b, a));
  }

  /** Ends the work if it is time to; cheap enough for every step of a loop. */
  void checkpoint(int stepsDone) {
    if (stepsDone % STEPS_PER_CHECK == 0 && stop.getAsBoolean()) {
      throw new CancellationException();
    }
  }
}

package io.routestream.solver.model;

import org.jspecify.annotations.Nullable;

/**
 * One profile: the distance, driving time and cost from any node to any other. An impassable arc is
 * infinite.
 */
public final class Travel {
  /** The missing end of an open route: no distance and no time from any node. */
  public static final int OPEN = -1;

  /** Up to here a table is faster than a formula, and takes at most 18 MB. */
  private static final int MOST_TABULATED_NODES = 1500;

  private final Arcs arcs;
  private final int nodeCount;
  private final double @Nullable [] table;
  private final boolean symmetric;
  private final boolean passable;

  private Travel(Arcs arcs, double @Nullable [] table, boolean symmetric, boolean passable) {
    this.arcs = arcs;
    this.nodeCount = arcs.nodeCount();
    this.table = table;
    this.symmetric = symmetric;
    this.passable = passable;
  }

  /** Travel between points, one for each node. */
  public static Travel between(
      double[] x, double[] y, Metric metric, Rounding rounding, double speed) {
    return new Travel(new PointArcs(x, y, metric, rounding, speed), null, true, true);
  }

  /**
   * Travel by matrices, which must be infinite in the same places. A diagonal entry is the way
   * between two nodes at one location.
   *
   * @param locationOf each node's row and column
   * @param durations divided by {@code speed}, the driving times; may be {@code distances} itself
   * @param costs what each arc costs beside its distance and time; null for nothing
   */
  public static Travel byMatrix(
      int[] locationOf,
      double[][] distances,
      double[][] durations,
      double @Nullable [][] costs,
      double speed) {
    boolean symmetric = true;
    boolean passable = true;
    for (int a = 0; a < distances.length; a++) {
      for (int b = 0; b <= a; b++) {
        symmetric &= distances[a][b] == distances[b][a];
        passable &= Double.isFinite(distances[a][b] + distances[b][a]);
      }
    }
    Arcs arcs = new MatrixArcs(locationOf, distances, durations, costs, speed);
    return new Travel(arcs, null, symmetric, passable);
  }

  public int nodeCount() {
    return nodeCount;
  }

  /** The distance between two real nodes, neither of them {@link #OPEN}. Made for hot loops. */
  public double distance(int from, int to) {
    if (table != null) {
      return table[from * nodeCount + to];
    }
    return from == to ? 0 : arcs.distance(from, to);
  }

  /** The distance of a leg of a route, either end of which may be {@link #OPEN}. */
  public double legDistance(int from, int to) {
    return from == OPEN || to == OPEN ? 0 : distance(from, to);
  }

  /** The driving time of a leg of a route, either end of which may be {@link #OPEN}. */
  public double legDuration(int from, int to) {
    return from == OPEN || to == OPEN || from == to ? 0 : arcs.duration(from, to, this);
  }

  /** What a leg costs beside its distance and time. Either end may be {@link #OPEN}. */
  public double legCost(int from, int to) {
    return from == OPEN || to == OPEN || from == to ? 0 : arcs.cost(from, to);
  }

  public boolean hasArcCosts() {
    return arcs.hasCosts();
  }

  /** Whether two nodes share a location. {@link #OPEN} is nowhere. */
  public boolean samePlace(int a, int b) {
    return a != OPEN && b != OPEN && arcs.samePlace(a, b);
  }

  /** Whether every distance is the same both ways. */
  public boolean symmetric() {
    return symmetric;
  }

  /** Whether every arc can be driven. */
  public boolean passable() {
    return passable;
  }

  /** Whether distances come from coordinates, so that a detour is never a short cut. */
  public boolean hasCoordinates() {
    return arcs instanceof PointArcs;
  }

  /** No passable leg has a greater distance, driving time or cost than this. */
  public double longestLeg() {
    return arcs.longestLeg();
  }

  /** A map of the nodes, made anew; null when travel is by matrix. */
  public @Nullable Plane plane() {
    return arcs instanceof PointArcs points ? points.plane() : null;
  }

  /**
   * The same travel, but with no way to go from some stops to the reload places and terminals at
   * their own location.
   *
   * @param arrived for each node, whether it is the anchor of a vehicle that stands at such a place
   */
  public Travel withArrived(boolean[] arrived, int stopCount) {
    ArrivedArcs changed = new ArrivedArcs(arcs, arrived, stopCount);
    return changed.differ(this) ? new Travel(changed, null, false, passable) : this;
  }

  /** Travel in which node i is the former {@code nodes[i]}. A node may come more than once. */
  public Travel select(int[] nodes) {
    return select(nodes, false);
  }

  /** The same, with a table if it is wanted and small. */
  Travel select(int[] nodes, boolean tabulated) {
    Arcs selected = arcs.select(nodes);
    double[] distances =
        tabulated && nodes.length <= MOST_TABULATED_NODES ? tabulate(selected) : null;
    return new Travel(selected, distances, symmetric, passable);
  }

  private double[] tabulate(Arcs selected) {
    int size = selected.nodeCount();
    double[] distances = new double[size * size];
    for (int a = 0; a < size; a++) {
      tabulateRow(selected, a, distances);
    }
    return distances;
  }

  /** A matrix is read row by row. A formula is worked out once for both ways. */
  private static void tabulateRow(Arcs selected, int a, double[] distances) {
    int size = selected.nodeCount();
    if (selected instanceof PointArcs) {
      for (int b = 0; b < a; b++) {
        distances[a * size + b] = selected.distance(a, b);
        distances[b * size + a] = distances[a * size + b];
      }
    } else {
      for (int b = 0; b < size; b++) {
        distances[a * size + b] = a == b ? 0 : selected.distance(a, b);
      }
    }
  }
}

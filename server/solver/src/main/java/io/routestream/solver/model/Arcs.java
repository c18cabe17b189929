package io.routestream.solver.model;

/** Where a {@link Travel} gets the figures for the way between two different nodes. */
sealed interface Arcs permits PointArcs, MatrixArcs {
  int nodeCount();

  double distance(int from, int to);

  double duration(int from, int to);

  /** An upper bound on every finite distance and duration. */
  double longestLeg();

  /** The same arcs, where node i is the former {@code nodes[i]}. */
  Arcs select(int[] nodes);
}

package io.routestream.solver.model;

/** Where a {@link Travel} gets the figures for the way between two different nodes. */
sealed interface Arcs permits PointArcs, MatrixArcs, ArrivedArcs {
  int nodeCount();

  double distance(int from, int to);

  /** The driving time. It may follow from the distance, which {@code known} may have in a table. */
  double duration(int from, int to, Travel known);

  /** Whether arcs have costs of their own. */
  boolean hasCosts();

  double cost(int from, int to);

  boolean samePlace(int a, int b);

  /** An upper bound on every finite distance, duration and cost. */
  double longestLeg();

  /** The same arcs, where node i is the former {@code nodes[i]}. */
  Arcs select(int[] nodes);
}

package io.routestream.solver.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Arcs looked up in the caller's matrices, in which several nodes may share a location. */
final class MatrixArcs implements Arcs {
  private final int[] locationOf;
  private final double[][] distances;
  private final double[][] durations;
  private final double @Nullable [][] costs;
  private final double speed;
  private final double longestLeg;

  MatrixArcs(
      int[] locationOf,
      double[][] distances,
      double[][] durations,
      double @Nullable [][] costs,
      double speed) {
    this.locationOf = locationOf;
    this.distances = distances;
    this.durations = durations;
    this.costs = costs;
    this.speed = speed;
    double farthest = largest(distances);
    double slowest = (durations == distances ? farthest : largest(durations)) / speed;
    longestLeg = Math.max(Math.max(farthest, slowest), costs == null ? 0 : largest(costs));
  }

  private MatrixArcs(MatrixArcs all, int[] locationOf) {
    this.locationOf = locationOf;
    distances = all.distances;
    durations = all.durations;
    costs = all.costs;
    speed = all.speed;
    longestLeg = all.longestLeg;
  }

  @Override
  public int nodeCount() {
    return locationOf.length;
  }

  @Override
  public double distance(int from, int to) {
    return distances[locationOf[from]][locationOf[to]];
  }

  @Override
  public double duration(int from, int to, Travel known) {
    return (durations == distances
            ? known.distance(from, to)
            : durations[locationOf[from]][locationOf[to]])
        / speed;
  }

  @Override
  public boolean hasCosts() {
    return costs != null;
  }

  @Override
  public double cost(int from, int to) {
    return costs == null ? 0 : costs[locationOf[from]][locationOf[to]];
  }

  @Override
  public boolean samePlace(int a, int b) {
    return locationOf[a] == locationOf[b];
  }

  @Override
  public double longestLeg() {
    return longestLeg;
  }

  @Override
  public Arcs select(int[] nodes) {
    return new MatrixArcs(this, Arrays.stream(nodes).map(node -> locationOf[node]).toArray());
  }

  private static double largest(double[][] matrix) {
    return Arrays.stream(matrix).mapToDouble(MatrixArcs::largest).max().orElse(0);
  }

  private static double largest(double[] row) {
    double largest = 0;
    for (double entry : row) {
      if (entry > largest && Double.isFinite(entry)) {
        largest = entry;
      }
    }
    return largest;
  }
}

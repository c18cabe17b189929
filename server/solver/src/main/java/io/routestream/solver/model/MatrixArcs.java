package io.routestream.solver.model;

import java.util.Arrays;

/** Arcs looked up in the caller's matrices, in which several nodes may share a location. */
final class MatrixArcs implements Arcs {
  private final int[] locationOf;
  private final double[][] distances;
  private final double[][] durations;
  private final double speed;

  MatrixArcs(int[] locationOf, double[][] distances, double[][] durations, double speed) {
    this.locationOf = locationOf;
    this.distances = distances;
    this.durations = durations;
    this.speed = speed;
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
  public double duration(int from, int to) {
    return durations[locationOf[from]][locationOf[to]] / speed;
  }

  @Override
  public double longestLeg() {
    double longest = 0;
    for (int a = 0; a < distances.length; a++) {
      for (int b = 0; b < distances.length; b++) {
        if (distances[a][b] > longest || durations[a][b] > longest * speed) {
          double leg = Math.max(distances[a][b], durations[a][b] / speed);
          longest = Double.isFinite(leg) ? leg : longest;
        }
      }
    }
    return longest;
  }

  @Override
  public Arcs select(int[] nodes) {
    int[] locations = Arrays.stream(nodes).map(node -> locationOf[node]).toArray();
    return new MatrixArcs(locations, distances, durations, speed);
  }
}

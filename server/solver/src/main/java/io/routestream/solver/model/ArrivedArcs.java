package io.routestream.solver.model;

import java.util.Arrays;

/**
 * Arcs in which some nodes stand for vehicles that have arrived at a location. They do not drive a
 * matrix's diagonal once more to reach what they came for.
 */
final class ArrivedArcs implements Arcs {
  private final Arcs arcs;
  private final boolean[] arrived;
  private final int firstPlace;

  /** The nodes from {@code firstPlace} on, which are not stops, keep their order in a selection. */
  ArrivedArcs(Arcs arcs, boolean[] arrived, int firstPlace) {
    this.arcs = arcs;
    this.arrived = arrived;
    this.firstPlace = firstPlace;
  }

  /** Whether any arc differs from the one that it stands for. */
  boolean differ(Travel plain) {
    for (int from = 0; from < firstPlace; from++) {
      for (int to = firstPlace; arrived[from] && to < arrived.length; to++) {
        if (isThere(from, to)
            && plain.distance(from, to) + plain.legDuration(from, to) + plain.legCost(from, to)
                > 0) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public int nodeCount() {
    return arcs.nodeCount();
  }

  @Override
  public double distance(int from, int to) {
    return isThere(from, to) ? 0 : arcs.distance(from, to);
  }

  @Override
  public double duration(int from, int to, Travel known) {
    return isThere(from, to) ? 0 : arcs.duration(from, to, known);
  }

  @Override
  public boolean hasCosts() {
    return arcs.hasCosts();
  }

  @Override
  public double cost(int from, int to) {
    return isThere(from, to) ? 0 : arcs.cost(from, to);
  }

  @Override
  public boolean samePlace(int a, int b) {
    return arcs.samePlace(a, b);
  }

  @Override
  public double longestLeg() {
    return arcs.longestLeg();
  }

  @Override
  public Arcs select(int[] nodes) {
    boolean[] selected = new boolean[nodes.length];
    for (int node = 0; node < nodes.length; node++) {
      selected[node] = arrived[nodes[node]];
    }
    int stops = (int) Arrays.stream(nodes).filter(node -> node < firstPlace).count();
    return new ArrivedArcs(arcs.select(nodes), selected, stops);
  }

  private boolean isThere(int from, int to) {
    return arrived[from] && to >= firstPlace && arcs.samePlace(from, to);
  }
}

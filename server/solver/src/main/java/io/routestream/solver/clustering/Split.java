package io.routestream.solver.clustering;

import io.routestream.solver.model.PlainProblem;
import java.util.Arrays;

/** One group in two sides, grown from their seeds and then rebalanced. Neither side is empty. */
final class Split {
  private static final byte FREE = -1;

  private final PlainProblem problem;
  private final int[] group;
  private final Bounds bounds;
  private final Closeness closeness;
  private final byte[] sideOf;
  private final long[] load = new long[2];

  /** Positions in the group, in the order in which they got a side. */
  private final int[] history;

  private int assigned;

  Split(PlainProblem problem, int[] group, Bounds bounds, Seeds seeds, Closeness closeness) {
    this.problem = problem;
    this.group = group;
    this.bounds = bounds;
    this.closeness = closeness;
    sideOf = new byte[group.length];
    Arrays.fill(sideOf, FREE);
    history = new int[group.length];
    assign(seeds.first(), 0);
    assign(seeds.second(), 1);
    switch (bounds.vehicles()) {
      case 2 -> growForTwoVehicles();
      case 3 -> growForThreeVehicles();
      default -> growToTargets();
    }
    rebalance(0);
    rebalance(1);
  }

  /** Whether both sides are within their bounds. If not, the paper's {@code divide} fails. */
  boolean balanced() {
    return load[0] <= bounds.upper(0) && load[1] <= bounds.upper(1);
  }

  int vehicles(int side) {
    return bounds.vehicles(side);
  }

  int[] stops(int side) {
    int[] stops = new int[group.length];
    int size = 0;
    for (int i = 0; i < group.length; i++) {
      if (sideOf[i] == side) {
        stops[size++] = group[i];
      }
    }
    return Arrays.copyOf(stops, size);
  }

  private void growForTwoVehicles() {
    growToLowerBounds();
    while (anyFree()) {
      take(closeness.score(0) < closeness.score(1) ? 0 : 1);
    }
  }

  private void growForThreeVehicles() {
    growToLowerBounds();
    assignRest(1);
  }

  /** Once both lower bounds are reached, no way of sharing the rest can pass an upper bound. */
  private void growToLowerBounds() {
    while (anyFree() && (shortfall(0) > 0 || shortfall(1) > 0)) {
      take(shortfall(0) > shortfall(1) ? 0 : 1);
    }
  }

  private void growToTargets() {
    while (!bounds.even() && anyFree() && load[0] < bounds.meanLoad()) {
      take(0);
    }
    while (anyFree() && room(0) > 0 && room(1) > 0) {
      take(nextSide());
    }
    assignRest(room(0) > 0 ? 0 : 1);
  }

  /** The paper's rules (a), (b) and (c). */
  private int nextSide() {
    double firstLeft = room(0) - demandAt(closeness.candidate(0));
    double secondLeft = room(1) - demandAt(closeness.candidate(1));
    if (room(0) > room(1) && firstLeft >= 0) {
      return 0;
    }
    if (secondLeft >= 0) {
      return 1;
    }
    return Math.abs(firstLeft) < Math.abs(secondLeft) ? 0 : 1;
  }

  /** Hands over the side's latest stops that fit the other side, until the excess is gone. */
  private void rebalance(int side) {
    int other = 1 - side;
    for (int turn = assigned - 1; turn >= 0 && load[side] > bounds.upper(side); turn--) {
      int position = history[turn];
      long demand = demandAt(position);
      if (sideOf[position] == side && demand > 0 && load[other] + demand <= bounds.upper(other)) {
        sideOf[position] = (byte) other;
        load[side] -= demand;
        load[other] += demand;
      }
    }
  }

  private boolean anyFree() {
    return assigned < group.length;
  }

  private long shortfall(int side) {
    return bounds.lower(side) - load[side];
  }

  private double room(int side) {
    return bounds.target(side) - load[side];
  }

  private long demandAt(int position) {
    return problem.demand(group[position]);
  }

  private void take(int side) {
    assign(closeness.candidate(side), side);
    closeness.take(side);
  }

  private void assignRest(int side) {
    for (int position = 0; position < group.length; position++) {
      if (sideOf[position] == FREE) {
        assign(position, side);
      }
    }
  }

  private void assign(int position, int side) {
    sideOf[position] = (byte) side;
    load[side] += demandAt(position);
    history[assigned++] = position;
  }
}

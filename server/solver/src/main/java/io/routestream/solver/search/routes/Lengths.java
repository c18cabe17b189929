package io.routestream.solver.search.routes;

import io.routestream.solver.model.Travel;
import org.jspecify.annotations.Nullable;

/**
 * Distances as the search sees them: between any of the problem's nodes or open ends, and always
 * finite. An impassable arc counts as a long one, and a rule keeps it out of feasible plans.
 *
 * <p>The table holds floats, which halves the cache misses. That is exact enough to compare plans;
 * limits are checked, and plans are costed, by the problem's own distances.
 */
public final class Lengths {
  /** The table then takes at most 16 MB. */
  private static final int MOST_TABULATED_NODES = 2000;

  private final Travel travel;
  private final double impassable;
  private final boolean symmetric;
  private final int stride;
  private final float @Nullable [] table;

  Lengths(Travel travel, double impassable) {
    this.travel = travel;
    this.impassable = impassable;
    symmetric = travel.symmetric();
    stride = travel.nodeCount() + 1;
    table = travel.nodeCount() <= MOST_TABULATED_NODES ? tabulate() : null;
  }

  public double between(int from, int to) {
    return table != null ? table[cell(from, to)] : compute(from, to);
  }

  /** The distance to a stop, looked up in the stop's own row where that gives the same. */
  public double into(int stop, int from) {
    return symmetric ? between(stop, from) : between(from, stop);
  }

  /** Row and column 0 belong to {@link Travel#OPEN}. */
  private int cell(int from, int to) {
    return (from + 1) * stride + to + 1;
  }

  private double compute(int from, int to) {
    double distance = travel.legDistance(from, to);
    return distance == Double.POSITIVE_INFINITY ? impassable : distance;
  }

  private float[] tabulate() {
    float[] cells = new float[stride * stride];
    for (int from = 0; from < travel.nodeCount(); from++) {
      for (int to = 0; to < travel.nodeCount(); to++) {
        cells[cell(from, to)] = (float) compute(from, to);
      }
    }
    return cells;
  }
}

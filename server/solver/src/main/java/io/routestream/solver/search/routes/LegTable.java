package io.routestream.solver.search.routes;

import io.routestream.solver.model.Travel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One measure of the legs of one profile, between any nodes or open ends: a weighted sum of their
 * distance, driving time and own cost. It is always finite. An impassable arc has a stand-in value,
 * and a constraint keeps it out of feasible plans.
 *
 * <p>The table holds floats, which halves the cache misses. That is exact enough to compare plans.
 * A measure that limits are checked by has doubles, unless floats hold it exactly.
 */
public final class LegTable {
  /**
   * Which measure it is.
   *
   * @param withCosts whether the arcs' own costs count
   * @param impassable the value of an impassable arc
   */
  record Measure(
      int profile,
      double perDistance,
      double perTime,
      boolean withCosts,
      double impassable,
      boolean exact) {}

  private final Travel travel;
  private final Measure measure;
  private final boolean distanceAlone;
  private final boolean symmetric;
  private final int stride;
  private final float @Nullable [] table;
  private final double @Nullable [] exactTable;

  LegTable(
      Travel travel, Measure measure, float @Nullable [] table, double @Nullable [] exactTable) {
    this.exactTable = exactTable;
    this.travel = travel;
    this.measure = measure;
    this.table = table;
    distanceAlone = measure.perDistance == 1 && measure.perTime == 0 && !measure.withCosts;
    symmetric = travel.symmetric() && (distanceAlone || travel.hasCoordinates());
    stride = travel.nodeCount() + 1;
  }

  public double between(int from, int to) {
    if (table != null) {
      return table[cell(from, to)];
    }
    return exactTable != null ? exactTable[cell(from, to)] : compute(from, to);
  }

  /** The leg to a stop, looked up in the stop's own row where that gives the same. */
  public double into(int stop, int from) {
    return symmetric ? between(stop, from) : between(from, stop);
  }

  /** The cells of a table; null if the measure must be exact and they would not be. */
  float @Nullable [] tabulate() {
    float[] cells = new float[stride * stride];
    for (int from = 0; from < travel.nodeCount(); from++) {
      if (!tabulateRow(from, cells) && measure.exact) {
        return null;
      }
    }
    return cells;
  }

  /** Returns whether the row is exact. */
  private boolean tabulateRow(int from, float[] cells) {
    boolean exact = true;
    for (int to = 0; to < travel.nodeCount(); to++) {
      double value = compute(from, to);
      cells[cell(from, to)] = (float) value;
      exact &= (float) value == value;
    }
    return exact;
  }

  double[] tabulateExactly() {
    double[] cells = new double[stride * stride];
    Arrays.setAll(cells, cell -> compute(cell / stride - 1, cell % stride - 1));
    return cells;
  }

  /** Row and column 0 belong to {@link Travel#OPEN}. */
  private int cell(int from, int to) {
    return (from + 1) * stride + to + 1;
  }

  private double compute(int from, int to) {
    double value = distanceAlone ? travel.legDistance(from, to) : weightedSum(from, to);
    return value < Double.POSITIVE_INFINITY ? value : measure.impassable;
  }

  private double weightedSum(int from, int to) {
    double sum = measure.perTime * travel.legDuration(from, to);
    if (measure.perDistance > 0) {
      sum += measure.perDistance * travel.legDistance(from, to);
    }
    return measure.withCosts ? sum + travel.legCost(from, to) : sum;
  }
}

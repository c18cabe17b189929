package io.routestream.solver.search.routes;

import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.search.routes.LegTable.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@link LegTable}s of a problem's vehicle types. Types share a table wherever their measures
 * differ only by a factor. Safe for all threads.
 */
public final class LegTables {
  /** A table then takes at most 16 MB. */
  private static final int MOST_TABULATED_NODES = 2000;

  /** The tables of one problem take at most this much. Further measures are computed leg by leg. */
  private static final long MOST_BYTES = 32 << 20;

  /** The same for each pair of nodes, so that a small problem takes little. */
  private static final int MOST_BYTES_PER_ARC = 32;

  private final Problem problem;
  private final double longWay;
  private final double longTime;
  private final Map<Measure, LegTable> known = new HashMap<>();
  private final List<float[]> tables = new ArrayList<>();
  private final LegTable[] lengths;
  private final double[] perLength;
  private long bytesLeft;

  /** An impassable arc is costed as one of distance {@code longWay} and time {@code longTime}. */
  LegTables(Problem problem, double longWay, double longTime, boolean tabulated) {
    this.problem = problem;
    this.longWay = longWay;
    this.longTime = longTime;
    bytesLeft = tabulated ? mostBytes(problem.travel().nodeCount()) : 0;
    lengths = new LegTable[problem.vehicleTypes().size()];
    perLength = new double[lengths.length];
    Arrays.setAll(perLength, t -> rate(problem.vehicleTypes().get(t)));
    Arrays.setAll(lengths, t -> lengths(problem.vehicleTypes().get(t), perLength[t]));
  }

  /** The most memory that the tables take for a problem with so many nodes. */
  public static long mostBytes(long nodes) {
    long arcs = (nodes + 1L) * (nodes + 1L);
    return nodes > MOST_TABULATED_NODES ? 0 : Math.min(MOST_BYTES, arcs * MOST_BYTES_PER_ARC);
  }

  /** A leg's length: its cost to a type, driving time included, over {@link #perLength}. */
  public LegTable lengths(int type) {
    return lengths[type];
  }

  public double perLength(int type) {
    return perLength[type];
  }

  /** Exact distances, which are zero on impassable arcs. */
  public LegTable distances(VehicleType type) {
    return table(new Measure(type.profile(), 1, 0, false, 0, true));
  }

  /** Exact driving times before the type's speed factor, which are zero on impassable arcs. */
  public LegTable times(VehicleType type) {
    return table(new Measure(type.profile(), 0, 1, false, 0, true));
  }

  boolean sameLengthsForAll() {
    return Arrays.stream(lengths).allMatch(table -> table == lengths[0]);
  }

  private double rate(VehicleType type) {
    if (problem.travel(type).hasArcCosts()) {
      return 1;
    }
    return type.costs().perDistance() > 0 ? type.costs().perDistance() : perDrivingTime(type);
  }

  private LegTable lengths(VehicleType type, double rate) {
    double distance = rate > 0 ? type.costs().perDistance() / rate : 1;
    double time = rate > 0 ? perDrivingTime(type) / rate : 0;
    double impassable = distance * longWay + time * longTime;
    boolean withCosts = problem.travel(type).hasArcCosts();
    return table(new Measure(type.profile(), distance, time, withCosts, impassable, false));
  }

  private static double perDrivingTime(VehicleType type) {
    return (type.costs().perTime() + type.costs().perDrivingTime()) / type.speedFactor();
  }

  private synchronized LegTable table(Measure measure) {
    return known.computeIfAbsent(measure, this::build);
  }

  private LegTable build(Measure measure) {
    Travel travel = problem.profiles().get(measure.profile());
    LegTable computed = new LegTable(travel, measure, null, null);
    long cellCount = (travel.nodeCount() + 1L) * (travel.nodeCount() + 1L);
    if (travel.nodeCount() > MOST_TABULATED_NODES || cellCount * Float.BYTES > bytesLeft) {
      return computed;
    }
    float[] cells = computed.tabulate();
    if (cells == null) {
      boolean fits = cellCount * Double.BYTES <= bytesLeft;
      bytesLeft -= fits ? cellCount * Double.BYTES : 0;
      return fits ? new LegTable(travel, measure, null, computed.tabulateExactly()) : computed;
    }
    // Where cost is driving time, one table for both also halves the cache misses.
    for (float[] earlier : tables) {
      if (Arrays.equals(earlier, cells)) {
        return new LegTable(travel, measure, earlier, null);
      }
    }
    tables.add(cells);
    bytesLeft -= cellCount * Float.BYTES;
    return new LegTable(travel, measure, cells, null);
  }
}

package io.routestream.solver.search.routes;

import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.spatial.Neighbours;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem laid out for hot loops, with the typical magnitudes that make the search indifferent to
 * the caller's units. Immutable, and shared by all threads.
 */
public final class SearchData {
  /** The distance to this neighbour measures how densely the stops lie. */
  private static final int SPACING_NEIGHBOUR = 10;

  /** Typical values are taken from at most about this many stops. */
  private static final int SAMPLE = 2000;

  private final Problem problem;
  private final Travel travel;
  private final Neighbours neighbours;
  private final long[] demand;
  private final double[] remoteness;
  private final Lengths lengths;
  private final double spacing;
  private final double spacingTime;
  private final double typicalDemand;
  private final boolean hasWindows;

  public SearchData(Problem problem, Neighbours neighbours) {
    this.problem = problem;
    this.travel = problem.travel();
    this.neighbours = neighbours;
    demand = problem.stops().stream().mapToLong(stop -> stop.demand().get(0)).toArray();
    int[] terminals = IntStream.range(demand.length, travel.nodeCount()).limit(16).toArray();
    remoteness = new double[demand.length];
    Arrays.setAll(remoteness, stop -> nearest(terminals, stop));
    double reach = typical(stop -> remoteness[stop], 1);
    spacing = typical(stop -> shorterWay(stop, spacedNeighbour(stop)), reach);
    spacingTime = typical(stop -> travel.legDuration(stop, spacedNeighbour(stop)), reach);
    lengths = new Lengths(travel, 2 * (reach + spacing));
    typicalDemand = typical(stop -> (double) demand[stop], 1);
    hasWindows = Feature.of(problem, Start.NONE).contains(Feature.TIME_WINDOWS);
  }

  public Problem problem() {
    return problem;
  }

  /** Whether stops have time windows, which make the search reach further. */
  public boolean hasWindows() {
    return hasWindows;
  }

  public int stopCount() {
    return demand.length;
  }

  public Stop stop(int stop) {
    return problem.stops().get(stop);
  }

  public int typeCount() {
    return problem.vehicleTypes().size();
  }

  public VehicleType type(int type) {
    return problem.vehicleTypes().get(type);
  }

  public int[] neighbours(int stop) {
    return neighbours.of(stop);
  }

  /** The stop's demand in the first load dimension. */
  public long demand(int stop) {
    return demand[stop];
  }

  /** How far the stop is from where vehicles start and end. */
  public double remoteness(int stop) {
    return remoteness[stop];
  }

  public Lengths lengths() {
    return lengths;
  }

  /** The typical distance across a handful of neighbouring stops. Positive. */
  public double spacing() {
    return spacing;
  }

  /** The driving time that goes with {@link #spacing()}. Positive. */
  public double spacingTime() {
    return spacingTime;
  }

  /** Positive. */
  public double typicalDemand() {
    return typicalDemand;
  }

  /**
   * The mean of a quantity over the stops, or {@code fallback} if that is not positive. Values far
   * above the rest are capped, so that a few stand-ins for "never" do not set the scale.
   */
  public double typical(IntToDoubleFunction quantity, double fallback) {
    int step = 1 + stopCount() / SAMPLE;
    double[] values =
        IntStream.iterate(0, stop -> stop < stopCount(), stop -> stop + step)
            .mapToDouble(quantity)
            .filter(value -> value > 0 && Double.isFinite(value))
            .sorted()
            .toArray();
    if (values.length == 0) {
      return fallback;
    }
    double cap = 30 * values[(values.length - 1) / 2];
    return Arrays.stream(values).map(value -> Math.min(value, cap)).sum() / values.length;
  }

  private int spacedNeighbour(int stop) {
    int[] near = neighbours(stop);
    int rank = Math.min(SPACING_NEIGHBOUR, (near.length + 1) / 2);
    return rank == 0 ? stop : near[rank - 1];
  }

  private double nearest(int[] terminals, int stop) {
    double nearest = Double.POSITIVE_INFINITY;
    for (int terminal : terminals) {
      nearest = Math.min(nearest, shorterWay(stop, terminal));
    }
    return Double.isFinite(nearest) ? nearest : 0;
  }

  private double shorterWay(int a, int b) {
    return Math.min(travel.distance(a, b), travel.distance(b, a));
  }
}

package io.routestream.solver.search.routes;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Feature;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Start;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Tolerance;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.solver.spatial.Neighbours;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem laid out for hot loops, with the typical magnitudes that make the search indifferent to
 * the caller's units. Immutable, and shared by all threads.
 *
 * <p>What the search removes, inserts or leaves out is a request: a stop, or the two stops of a
 * shipment. A request is known by its first stop.
 */
public final class SearchData {
  /** The partner of an activity that belongs to no shipment. */
  public static final int NO_PARTNER = -1;

  /** The distance to this neighbour measures how densely the stops lie. */
  private static final int SPACING_NEIGHBOUR = 10;

  /** Typical values are taken from at most about this many stops. */
  private static final int SAMPLE = 2000;

  /** Reloads beyond one for each stop, for those that a move has removed and not yet freed. */
  private static final int EXTRA_RELOADS = 64;

  private final Problem problem;
  private final Travel travel;
  private final Start start;
  private final Set<Feature> features;
  private final Neighbours neighbours;
  private final int stopCount;
  private final int tightestDimension;
  private final long[] demand;
  private final int[] partner;
  private final boolean[] isDelivery;
  private final BitSet[] ableTypes;
  private final double[] earliestEnd;
  private final double[] latestStart;
  private final double[] remoteness;
  private final LegTables legs;
  private final double spacing;
  private final double spacingTime;
  private final double typicalDemand;
  private final double leastServiceRate;

  public SearchData(Problem problem, Start start, Set<Feature> features, Neighbours neighbours) {
    this(problem, start, features, neighbours, true);
  }

  /** Tables of the legs take time to fill, which only a search repays. */
  public SearchData(
      Problem problem,
      Start start,
      Set<Feature> features,
      Neighbours neighbours,
      boolean tabulated) {
    this.problem = problem;
    this.travel = problem.travel();
    this.start = start;
    this.features = features;
    this.neighbours = neighbours;
    stopCount = problem.stopCount();
    int activities = has(Feature.RELOADS) ? 2 * stopCount + EXTRA_RELOADS : stopCount;
    tightestDimension = tightestDimension(problem);
    demand = new long[activities];
    Arrays.setAll(demand, a -> a < stopCount ? stop(a).demand().get(tightestDimension) : 0);
    partner = new int[activities];
    isDelivery = new boolean[activities];
    Arrays.fill(partner, NO_PARTNER);
    for (Shipment shipment : problem.shipments()) {
      partner[shipment.pickup()] = shipment.delivery();
      partner[shipment.delivery()] = shipment.pickup();
      isDelivery[shipment.delivery()] = true;
    }
    ableTypes = has(Feature.SKILLS) || problem.hasAnchors() ? AbleTypes.of(problem) : new BitSet[0];
    earliestEnd = new double[has(Feature.TIME_WINDOWS) ? stopCount : 0];
    latestStart = new double[earliestEnd.length];
    for (int s = 0; s < earliestEnd.length; s++) {
      List<TimeWindow> windows = stop(s).windows();
      double closes = windows.get(windows.size() - 1).end();
      earliestEnd[s] = windows.get(0).start() + stop(s).times().leastService();
      latestStart[s] = closes + Tolerance.of(closes);
    }
    int[] terminals =
        IntStream.range(problem.activityCount(), travel.nodeCount()).limit(16).toArray();
    remoteness = new double[stopCount];
    Arrays.setAll(remoteness, stop -> nearest(terminals, stop));
    double reach = typical(stop -> remoteness[stop], 1);
    spacing = typical(stop -> shorterWay(stop, spacedNeighbour(stop)), reach);
    spacingTime = typical(stop -> travel.legDuration(stop, spacedNeighbour(stop)), reach);
    double longWay = 2 * (reach + spacing);
    legs = new LegTables(problem, longWay, longWay * spacingTime / spacing, tabulated);
    typicalDemand = typical(stop -> (double) demand[stop], 1);
    leastServiceRate =
        problem.vehicleTypes().stream()
            .mapToDouble(type -> type.costs().perTime() + type.costs().perServiceTime())
            .min()
            .orElse(0);
  }

  public Problem problem() {
    return problem;
  }

  public Start start() {
    return start;
  }

  public boolean has(Feature feature) {
    return features.contains(feature);
  }

  /** Whether the problem has no feature but some of these. */
  public boolean hasOnly(Set<Feature> allowed) {
    return allowed.containsAll(features);
  }

  /** Whether time windows or shipments say in which order stops may come. */
  public boolean constrainsOrder() {
    return has(Feature.TIME_WINDOWS) || has(Feature.SHIPMENTS);
  }

  public int stopCount() {
    return stopCount;
  }

  /** The stops, and the reloads that a working plan may hold at once. */
  public int activityCount() {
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

  /** The load dimension whose demands take most of the fleet. It is checked before all else. */
  public int tightestDimension() {
    return tightestDimension;
  }

  /** The activity's demand in the tightest dimension. */
  public long demand(int activity) {
    return demand[activity];
  }

  /** How much a request carries, in the tightest dimension. */
  public long size(int request) {
    return demand[request] + Math.abs(problem.shippedAt(request, tightestDimension));
  }

  /** The most demand, in the tightest dimension, that a whole route of a type may have. */
  public long capacity(int type) {
    Anchor anchor = problem.anchor(type(type));
    Amounts most = anchor == null ? type(type).capacity() : anchor.stock();
    return type(type).mayReload() ? Amounts.UNLIMITED : most.get(tightestDimension);
  }

  /** Of the vehicles that have not left, between which the search can choose. */
  public boolean capacitiesDiffer() {
    return IntStream.range(1, typeCount())
        .filter(type -> problem.anchor(type(type)) == null)
        .anyMatch(type -> capacity(type) != capacity(0));
  }

  /** The other stop of the activity's shipment, or {@link #NO_PARTNER}. */
  public int partner(int activity) {
    return partner[activity];
  }

  /** Whether the activity is the second stop of a shipment. */
  public boolean isDelivery(int activity) {
    return isDelivery[activity];
  }

  /** The request that a stop belongs to. */
  public int request(int stop) {
    return isDelivery[stop] ? partner[stop] : stop;
  }

  /** False if both nodes are stops whose windows alone put them in the other order. */
  public boolean mayPrecede(int first, int second) {
    return first >= earliestEnd.length
        || second >= earliestEnd.length
        || earliestEnd[first] <= latestStart[second];
  }

  /** See {@link Problem#mayServe}. */
  public boolean canServe(int type, int stop) {
    return ableTypes.length == 0 || ableTypes[stop].get(type);
  }

  /**
   * What any vehicle pays at least for a stop's service. It is the same on every route, so the
   * search leaves it out of the routes' costs.
   */
  public double leastServiceCost(int stop) {
    return leastServiceRate == 0 ? 0 : leastServiceRate * stop(stop).times().leastService();
  }

  /** How far the stop is from where vehicles start and end. */
  public double remoteness(int stop) {
    return remoteness[stop];
  }

  public LegTables legs() {
    return legs;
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
    int step = 1 + stopCount / SAMPLE;
    double[] values =
        IntStream.iterate(0, stop -> stop < stopCount, stop -> stop + step)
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

  /**
   * The neighbour whose distance measures the spacing at a stop; the stop itself if it is alone.
   */
  public int spacedNeighbour(int stop) {
    int[] near = neighbours(stop);
    int rank = Math.min(SPACING_NEIGHBOUR, (near.length + 1) / 2);
    return rank == 0 ? stop : near[rank - 1];
  }

  private static int tightestDimension(Problem problem) {
    return IntStream.range(0, problem.dimensions())
        .boxed()
        .max(Comparator.comparingDouble(dimension -> vehiclesFilled(problem, dimension)))
        .orElse(0);
  }

  private static double vehiclesFilled(Problem problem, int d) {
    double demand = problem.stops().stream().mapToDouble(s -> (double) s.demand().get(d)).sum();
    return demand
        / problem.vehicleTypes().stream().mapToDouble(t -> t.capacity().get(d) + 0.5).sum();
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

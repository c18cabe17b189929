package io.routestream.bench.rivals;

import io.routestream.v1.Location;
import io.routestream.v1.Metric;
import io.routestream.v1.Problem;
import io.routestream.v1.Stop;
import io.routestream.v1.TimeWindow;
import io.routestream.v1.Travel;
import io.routestream.v1.VehicleType;
import java.util.Arrays;

/**
 * A problem with one depot, one kind of vehicle, one load dimension and at most one time window a
 * stop, where time is distance. Node 0 is the depot. All figures are whole thousandths, rounded
 * towards the safe side. Other problems are refused.
 */
final class RivalProblem {
  /** Later than any time in an instance, and far from overflow. */
  static final long NEVER = 1L << 40;

  private static final double SCALE = 1000;
  private static final double NOISE = 1e-6;

  final int nodes;
  final long capacity;
  final long[][] distance;
  final long[] demand;
  final long[] service;
  final long[] opens;
  final long[] closes;
  final boolean hasWindows;
  private final VehicleType vehicle;

  RivalProblem(Problem problem) {
    vehicle =
        problem.getVehicleTypesCount() == 0
            ? VehicleType.newBuilder().addAllCapacity(problem.getCapacityList()).build()
            : problem.getVehicleTypes(0);
    hasWindows = problem.getStopsList().stream().anyMatch(stop -> stop.getTimeWindowsCount() > 0);
    refuseTheRest(problem);
    nodes = problem.getStopsCount() + 1;
    capacity = down(vehicle.getCapacity(0));
    demand = new long[nodes];
    service = new long[nodes];
    opens = new long[nodes];
    closes = new long[nodes];
    setWindow(0, vehicle.getShift());
    if (vehicle.hasMaxDuration()) {
      closes[0] = Math.min(closes[0], opens[0] + down(vehicle.getMaxDuration()));
    }
    Location[] locations = new Location[nodes];
    locations[0] = problem.getDepot();
    for (int node = 1; node < nodes; node++) {
      Stop stop = problem.getStops(node - 1);
      locations[node] = stop.getLocation();
      demand[node] = stop.getDemandCount() > 0 ? up(stop.getDemand(0)) : 0;
      service[node] = up(stop.getServiceTime());
      setWindow(
          node,
          stop.getTimeWindowsCount() > 0
              ? stop.getTimeWindows(0)
              : TimeWindow.getDefaultInstance());
    }
    distance = new long[nodes][nodes];
    for (int from = 0; from < nodes; from++) {
      for (int to = 0; to < nodes; to++) {
        distance[from][to] = from == to ? 0 : up(between(problem.getTravel(), locations, from, to));
      }
    }
  }

  boolean isTimed() {
    return hasWindows || closes[0] < NEVER;
  }

  /**
   * The fleet's size or, where that is free, enough that the search is never short of a vehicle.
   */
  int vehicles() {
    if (vehicle.hasCount()) {
      return vehicle.getCount();
    }
    long total = Arrays.stream(demand).sum();
    return (int) Math.min(nodes - 1, hasWindows ? nodes : 2 * (total / capacity) + 5);
  }

  boolean fleetIsLimited() {
    return vehicle.hasCount();
  }

  private void refuseTheRest(Problem problem) {
    Travel travel = problem.getTravel();
    VehicleType unread =
        vehicle.toBuilder()
            .clearId()
            .clearCount()
            .clearCapacity()
            .clearShift()
            .clearMaxDuration()
            .build();
    boolean plain =
        problem.getVehicleTypesCount() <= 1
            && vehicle.getCapacityCount() == 1
            && unread.equals(VehicleType.getDefaultInstance())
            && !(hasWindows && vehicle.hasMaxDuration())
            && !travel.hasDurations()
            && !travel.hasSpeed()
            && !travel.hasCosts()
            && problem.getShipmentsCount() == 0
            && !problem.hasObjective()
            && !problem.getDepot().hasLat()
            && (travel.getMetric() == Metric.METRIC_UNSPECIFIED
                || travel.getMetric() == Metric.METRIC_EUCLIDEAN)
            && problem.getStopsList().stream().allMatch(RivalProblem::isPlain);
    if (!plain) {
      throw new IllegalArgumentException(
          "this adapter models capacity, time windows and route duration only");
    }
  }

  private static boolean isPlain(Stop stop) {
    Stop unread =
        stop.toBuilder()
            .clearId()
            .clearName()
            .clearLocation()
            .clearDemand()
            .clearServiceTime()
            .clearTimeWindows()
            .build();
    return stop.getTimeWindowsCount() <= 1 && unread.equals(Stop.getDefaultInstance());
  }

  private void setWindow(int node, TimeWindow window) {
    opens[node] = up(window.getStart());
    closes[node] = window.hasEnd() ? down(window.getEnd()) : NEVER;
  }

  private static double between(Travel travel, Location[] locations, int from, int to) {
    Location a = locations[from];
    Location b = locations[to];
    if (travel.hasDistances()) {
      return travel
          .getDistances()
          .getRows(a.hasIndex() ? a.getIndex() : from)
          .getValues(b.hasIndex() ? b.getIndex() : to);
    }
    double dx = a.getX() - b.getX();
    double dy = a.getY() - b.getY();
    double line = Math.sqrt(dx * dx + dy * dy);
    return switch (travel.getRounding()) {
      case ROUNDING_NEAREST -> Math.floor(line + 0.5);
      case ROUNDING_DIMACS -> Math.floor(line * 10) / 10;
      case ROUNDING_CEILING -> Math.ceil(line);
      default -> line;
    };
  }

  private static long up(double value) {
    return (long) Math.ceil(value * SCALE - NOISE);
  }

  private static long down(double value) {
    return (long) Math.floor(value * SCALE + NOISE);
  }
}

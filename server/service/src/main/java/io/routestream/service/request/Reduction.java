package io.routestream.service.request;

import io.routestream.solver.model.Amounts;
import io.routestream.solver.model.Anchor;
import io.routestream.solver.model.Commitment;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.SoftEnd;
import io.routestream.solver.model.Stop;
import io.routestream.solver.model.StopTimes;
import io.routestream.solver.model.TimeWindow;
import io.routestream.solver.model.Travel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes an ordinary problem of what is left of a day. Stops that are past go, each known vehicle
 * becomes a type of its own, and each that has left gets an {@link Anchor}. The costs and durations
 * of this problem's routes are those of the whole day.
 */
final class Reduction {
  private final NamedProblem whole;
  private final Problem problem;
  private final List<KnownVehicle> known;
  private final List<PastRoute> pasts;
  private final int[] kept;
  private final int[] nodes;
  private final int[] numberOf;

  Reduction(NamedProblem whole, List<KnownVehicle> known) {
    this.whole = whole;
    this.problem = whole.model();
    this.known = known;
    pasts =
        known.stream()
            .map(KnownVehicle::underway)
            .filter(Objects::nonNull)
            .map(Underway::past)
            .toList();
    boolean[] past = new boolean[problem.activityCount()];
    pasts.forEach(route -> Arrays.stream(route.route().activities()).forEach(a -> past[a] = true));
    kept = IntStream.range(0, problem.stopCount()).filter(stop -> !past[stop]).toArray();
    int lastTerminal =
        problem.vehicleTypes().stream()
            .mapToInt(type -> Math.max(type.start(), type.end()))
            .reduce(problem.activityCount() - 1, Math::max);
    nodes =
        Stream.of(
                IntStream.of(kept),
                pasts.stream().mapToInt(PastRoute::position),
                IntStream.rangeClosed(problem.stopCount(), lastTerminal))
            .flatMapToInt(some -> some)
            .toArray();
    numberOf = new int[problem.travel().nodeCount()];
    Arrays.fill(numberOf, -1);
    for (int node = 0; node < nodes.length; node++) {
      if (node < kept.length || node >= kept.length + pasts.size()) {
        numberOf[nodes[node]] = node;
      }
    }
  }

  /** For each node of the remaining problem, the caller's at the same place. */
  int[] nodes() {
    return nodes;
  }

  /** For each of the caller's nodes, the remaining problem's, or -1. */
  int[] numberOf() {
    return numberOf;
  }

  /**
   * The remaining problem.
   *
   * @param plannedVehicle for each of the caller's stops, in the start's plan
   * @param pastLimits the vehicles that cannot keep their limits whatever they do
   */
  NamedProblem reduce(
      double now, int[] plannedVehicle, double reassignmentCost, Set<Integer> pastLimits) {
    RemainingFleet fleet =
        new RemainingFleet(whole, now, known, node -> node == Travel.OPEN ? node : numberOf[node]);
    Map<Integer, Integer> typeOfVehicle = new HashMap<>();
    List<Stop> anchors = new ArrayList<>();
    Ties ties = new Ties();
    for (KnownVehicle vehicle : known) {
      int type = fleet.types().size();
      typeOfVehicle.put(vehicle.number(), type);
      Underway underway = vehicle.underway();
      if (underway == null) {
        fleet.addAtStart(vehicle.type(), vehicle.outOfService() ? 0 : 1, vehicle.free());
      } else {
        boolean inService = !vehicle.outOfService() && !pastLimits.contains(vehicle.number());
        fleet.addUnderway(vehicle, underway.past(), kept.length + anchors.size(), inService);
        anchors.add(anchor(vehicle.free(), underway, type, inService));
        underway.cargo().loaded().forEach(stop -> ties.loadedOn.put(stop, type));
        underway.cargo().deliveries().forEach(stop -> ties.shippedOn.put(stop, type));
      }
    }
    List<Stop> stops = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (int stop : kept) {
      int planned =
          reassignmentCost > 0
              ? typeOfVehicle.getOrDefault(plannedVehicle[stop], Commitment.NO_TYPE)
              : Commitment.NO_TYPE;
      stops.add(
          remainderOf(stop, ties, planned, planned == Commitment.NO_TYPE ? 0 : reassignmentCost));
      ids.add(whole.stops().get(stop));
    }
    stops.addAll(anchors);
    anchors.forEach(anchor -> ids.add(""));

    RoadTravel roads = whole.roads();
    return new NamedProblem(
        new Problem(
            stops,
            shipments(),
            problem.reloadPlaces(),
            fleet.types(),
            profiles(stops.size()),
            problem.objective()),
        whole.stops().with(ids),
        whole.reloadPlaces(),
        fleet.breakIds(),
        fleet.numbers(),
        known,
        whole.scales(),
        whole.interchangeableGoods(),
        whole.shortCuts(),
        whole.waypoints(),
        null,
        roads == null ? null : roads.select(nodes));
  }

  private List<Travel> profiles(int stopCount) {
    boolean[] arrived = new boolean[nodes.length];
    for (int anchor = kept.length; anchor < stopCount; anchor++) {
      arrived[anchor] = pasts.get(anchor - kept.length).hasDrivenOn();
    }
    return problem.profiles().stream()
        .map(travel -> travel.select(nodes).withArrived(arrived, stopCount))
        .toList();
  }

  private List<Shipment> shipments() {
    return problem.shipments().stream()
        .filter(shipment -> numberOf[shipment.pickup()] >= 0)
        .map(s -> new Shipment(numberOf[s.pickup()], numberOf[s.delivery()], s.amount()))
        .toList();
  }

  /** A shipment that has been picked up is due like a required stop, even if it was optional. */
  private Stop remainderOf(int number, Ties ties, int planned, double reassignmentCost) {
    Stop stop = problem.stops().get(number);
    int loadedOn = ties.loadedOn.getOrDefault(number, Commitment.NO_TYPE);
    boolean shipped = ties.shippedOn.containsKey(number);
    int carrier =
        ties.shippedOn.getOrDefault(
            number, whole.interchangeableGoods() ? Commitment.NO_TYPE : loadedOn);
    boolean demandOnBoard =
        carrier != Commitment.NO_TYPE && carrier == loadedOn && !whole.interchangeableGoods();
    Amounts goods =
        carrier == Commitment.NO_TYPE
            ? Amounts.NONE
            : Amounts.of(
                problem.dimensions(),
                d ->
                    (demandOnBoard ? stop.demand().get(d) : 0)
                        - (shipped ? problem.shippedAt(number, d) : 0));
    return new Stop(
        demandOnBoard ? Amounts.NONE : stop.demand(),
        stop.pickup(),
        stop.times(),
        stop.windows(),
        stop.skills(),
        shipped ? Stop.REQUIRED : stop.penalty(),
        stop.priority(),
        loadedOn == Commitment.NO_TYPE ? stop.releaseTime() : 0,
        stop.softEnd(),
        new Commitment(carrier, goods, planned, reassignmentCost),
        null);
  }

  private static Stop anchor(double free, Underway underway, int type, boolean inService) {
    double start = underway.past().start();
    Cargo cargo = underway.cargo();
    return new Stop(
        Amounts.NONE,
        cargo.returns(),
        StopTimes.of(0, timeUntil(free, start)),
        List.of(new TimeWindow(start, start)),
        Set.of(),
        Stop.REQUIRED,
        0,
        0,
        SoftEnd.NONE,
        new Commitment(type, Amounts.NONE, type, 0),
        new Anchor(
            underway.past().totals(),
            cargo.carried(),
            cargo.stock(),
            underway.idleTime(),
            inService));
  }

  /** How long an anchor's service must be to end at a moment, and never a rounding error before. */
  private static double timeUntil(double free, double start) {
    double time = free - start;
    return start + time < free ? Math.nextUp(time) : time;
  }

  /** The types that have the stops' demands, and their shipments, on board. */
  private static final class Ties {
    final Map<Integer, Integer> loadedOn = new HashMap<>();
    final Map<Integer, Integer> shippedOn = new HashMap<>();
  }
}

package io.routestream.solver.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What is to be planned. Its nodes are the stops, then the reload places, then the terminals. */
public final class Problem {
  private final List<Stop> stops;
  private final List<Shipment> shipments;
  private final List<ReloadPlace> reloadPlaces;
  private final List<VehicleType> vehicleTypes;
  private final List<Travel> profiles;
  private final Objective objective;
  private final @Nullable Shipment[] shipmentOf;
  private final boolean hasSoftEnds;
  private final boolean hasAnchors;
  private final boolean hasReassignmentCosts;

  /**
   * Makes a problem of sound parts.
   *
   * @param vehicleTypes at least one
   * @param profiles all over the same nodes. The first tells which stops are near each other, so it
   *     should be one that is in use
   */
  public Problem(
      List<Stop> stops,
      List<Shipment> shipments,
      List<ReloadPlace> reloadPlaces,
      List<VehicleType> vehicleTypes,
      List<Travel> profiles,
      Objective objective) {
    this.stops = List.copyOf(stops);
    this.shipments = List.copyOf(shipments);
    this.reloadPlaces = List.copyOf(reloadPlaces);
    this.vehicleTypes = List.copyOf(vehicleTypes);
    this.profiles = List.copyOf(profiles);
    this.objective = objective;
    shipmentOf = new Shipment[shipments.isEmpty() ? 0 : stops.size()];
    for (Shipment shipment : shipments) {
      shipmentOf[shipment.pickup()] = shipment;
      shipmentOf[shipment.delivery()] = shipment;
    }
    hasSoftEnds = stops.stream().anyMatch(stop -> stop.softEnd().costs());
    hasAnchors = stops.stream().anyMatch(Stop::isAnchor);
    hasReassignmentCosts = stops.stream().anyMatch(s -> s.commitment().reassignmentCost() > 0);
  }

  /** A problem of least cost, with one profile and no shipment or reload. */
  public Problem(List<Stop> stops, List<VehicleType> vehicleTypes, Travel travel) {
    this(stops, List.of(), List.of(), vehicleTypes, List.of(travel), Objective.COST);
  }

  public List<Stop> stops() {
    return stops;
  }

  public List<Shipment> shipments() {
    return shipments;
  }

  /** Place i is node {@code stopCount() + i}. */
  public List<ReloadPlace> reloadPlaces() {
    return reloadPlaces;
  }

  public List<VehicleType> vehicleTypes() {
    return vehicleTypes;
  }

  public List<Travel> profiles() {
    return profiles;
  }

  public Objective objective() {
    return objective;
  }

  /** The first profile. */
  public Travel travel() {
    return profiles.get(0);
  }

  public Travel travel(VehicleType type) {
    return profiles.get(type.profile());
  }

  /** How long a type takes for a leg, either end of which may be {@link Travel#OPEN}. */
  public double drivingTime(VehicleType type, int from, int to) {
    return travel(type).legDuration(from, to) / type.speedFactor();
  }

  public int stopCount() {
    return stops.size();
  }

  /** The nodes below this can be on a route: the stops and the reload places. */
  public int activityCount() {
    return stops.size() + reloadPlaces.size();
  }

  public boolean isStop(int activity) {
    return activity < stops.size();
  }

  /** When an activity may begin. */
  public List<TimeWindow> windows(int activity) {
    return isStop(activity)
        ? stops.get(activity).windows()
        : reloadPlaces.get(activity - stops.size()).windows();
  }

  /** How long a type takes for an activity. */
  public StopTimes times(int activity, VehicleType type) {
    return isStop(activity)
        ? stops.get(activity).times().forType(type)
        : StopTimes.of(0, reloadPlaces.get(activity - stops.size()).duration());
  }

  /** The shipment that is picked up or delivered at an activity, if any. */
  public @Nullable Shipment shipmentOf(int activity) {
    return activity < shipmentOf.length ? shipmentOf[activity] : null;
  }

  /**
   * How a stop changes the load that stays on board through a reload: up at a shipment's pickup or
   * an anchor, and down where such goods are delivered.
   */
  public long shippedAt(int stop, int dimension) {
    long change = 0;
    if (hasAnchors) {
      Anchor anchor = stops.get(stop).anchor();
      change =
          anchor != null
              ? anchor.carried().get(dimension)
              : -stops.get(stop).commitment().goods().get(dimension);
    }
    Shipment shipment = shipmentOf(stop);
    if (shipment == null) {
      return change;
    }
    long amount = shipment.amount().get(dimension);
    return stop == shipment.pickup() ? change + amount : change - amount;
  }

  /** Null unless the type is one vehicle that has left. */
  public @Nullable Anchor anchor(VehicleType type) {
    return type.start() != Travel.OPEN && isStop(type.start())
        ? stops.get(type.start()).anchor()
        : null;
  }

  /** What counts towards a type's limits before its route goes on. */
  public Anchor.Totals done(VehicleType type) {
    Anchor anchor = anchor(type);
    return anchor == null ? Anchor.Totals.NONE : anchor.done();
  }

  /** Whether a type has any vehicle that may serve a further stop. */
  public boolean inService(VehicleType type) {
    Anchor anchor = anchor(type);
    return anchor == null ? type.count() > 0 : anchor.inService();
  }

  /** False if the type lacks the stop's skills, is out of service, or cannot get at its goods. */
  public boolean mayServe(int type, int stop) {
    Stop visited = stops.get(stop);
    if (!visited.commitment().allows(type)) {
      return false;
    }
    VehicleType vehicle = vehicleTypes.get(type);
    Anchor anchor = anchor(vehicle);
    boolean lacksGoods =
        anchor != null
            && !vehicle.mayReload()
            && anchor.stock().isZero()
            && !visited.demand().isZero();
    return visited.isAnchor()
        || (!lacksGoods && inService(vehicle) && vehicle.skills().containsAll(visited.skills()));
  }

  /** Whether some vehicle has left. */
  public boolean hasAnchors() {
    return hasAnchors;
  }

  public boolean hasReassignmentCosts() {
    return hasReassignmentCosts;
  }

  /** Whether being late costs something at some stop. */
  public boolean hasSoftEnds() {
    return hasSoftEnds;
  }

  /** The number of load dimensions, at least one. */
  public int dimensions() {
    return vehicleTypes.get(0).capacity().dimensions();
  }

  /**
   * The problem of the given stops alone, where stop i is the former {@code kept[i]}. Of a
   * shipment, both stops are kept or neither.
   */
  public Problem select(int[] kept) {
    int[] nodes = nodesWith(kept);
    int[] numberOf = numbers(nodes);
    List<Travel> selected = new ArrayList<>();
    for (Travel profile : profiles) {
      selected.add(profile.select(nodes, selected.isEmpty()));
    }
    IntUnaryOperator moved = node -> node == Travel.OPEN ? node : numberOf[node];
    return new Problem(
        Arrays.stream(kept).mapToObj(stops::get).toList(),
        shipments.stream()
            .filter(s -> numberOf[s.pickup()] >= 0)
            .map(s -> new Shipment(numberOf[s.pickup()], numberOf[s.delivery()], s.amount()))
            .toList(),
        reloadPlaces,
        vehicleTypes.stream()
            .map(t -> t.between(moved.applyAsInt(t.start()), moved.applyAsInt(t.end())))
            .toList(),
        selected,
        objective);
  }

  /** The given stops, followed by all the nodes that are not stops. */
  public int[] nodesWith(int[] someStops) {
    IntStream others = IntStream.range(stopCount(), travel().nodeCount());
    return IntStream.concat(Arrays.stream(someStops), others).toArray();
  }

  /** Each node's position among the given ones, or -1. */
  public int[] numbers(int[] nodes) {
    int[] numberOf = new int[travel().nodeCount()];
    Arrays.fill(numberOf, -1);
    for (int i = 0; i < nodes.length; i++) {
      numberOf[nodes[i]] = i;
    }
    return numberOf;
  }
}

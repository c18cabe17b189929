package io.routestream.service.request;

import io.routestream.solver.evaluation.FleetShortfall;
import io.routestream.solver.evaluation.Infeasibility;
import io.routestream.solver.evaluation.InfeasibilityProofs;
import io.routestream.solver.model.Commitment;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Shipment;
import io.routestream.solver.model.Stop;
import io.routestream.v1.UnassignedReason;
import io.routestream.v1.UnassignedStop;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says why a stop is on no route. The answer depends on the problem alone, so it is worked out once
 * for all of a solve's plans. Safe for all threads.
 */
final class UnassignedStops {
  private static final UnassignedReason OFF_ROAD =
      UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_OFF_ROAD;

  private final NamedProblem problem;
  private final Problem model;
  private final InfeasibilityProofs proofs;
  private final Map<Integer, UnassignedStop> explained = new ConcurrentHashMap<>();
  private @Nullable String noRoom;

  UnassignedStops(NamedProblem problem) {
    this.problem = problem;
    this.model = problem.model();
    this.proofs = new InfeasibilityProofs(model, problem.shortCuts());
  }

  UnassignedStop explain(int stop) {
    return explained.computeIfAbsent(stop, this::workOut);
  }

  private UnassignedStop workOut(int stop) {
    UnassignedStop.Builder message =
        UnassignedStop.newBuilder().setStopId(problem.stops().get(stop));
    Infeasibility proof = proofs.find(stop);
    String offRoad = offRoad(stop);
    if (offRoad != null) {
      message.setReason(OFF_ROAD).setDescription(offRoad);
    } else if (proof != null) {
      message
          .setReason(isOnIsland(proof) ? OFF_ROAD : reason(proof))
          .setDescription(describe(proof));
    } else if (model.stops().get(stop).required()) {
      message
          .setReason(UnassignedReason.UNASSIGNED_REASON_NO_ROOM)
          .setDescription(noRoom() + carrier(stop));
    } else {
      message
          .setReason(UnassignedReason.UNASSIGNED_REASON_NOT_WORTHWHILE)
          .setDescription(notWorthwhile(stop));
    }
    return message.build();
  }

  private static UnassignedReason reason(Infeasibility proof) {
    return switch (proof.cause()) {
      case OTHER_CARRIER, NOT_LOADED -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_NOT_LOADED;
      case OUT_OF_SERVICE -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_NO_VEHICLE;
      case SKILLS -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_SKILLS;
      case CAPACITY, BREAK_LOAD -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_CAPACITY;
      case NO_WAY_THERE, NO_WAY_BETWEEN, NO_WAY_BACK ->
          UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE;
      case TIME_WINDOW, SHIFT, BREAK_TIME -> UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_TIME;
      case MAX_STOPS, MAX_DISTANCE, MAX_DURATION, MAX_DRIVING_TIME ->
          UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_ROUTE_LIMIT;
    };
  }

  /**
   * Why no vehicle can reach the stop or the other end of its shipment, if that is off the road.
   */
  private @Nullable String offRoad(int stop) {
    RoadTravel roads = problem.roads();
    Shipment shipment = model.shipmentOf(stop);
    for (int end :
        shipment == null ? List.of(stop) : List.of(shipment.pickup(), shipment.delivery())) {
      if (roads != null
          && model.vehicleTypes().stream().allMatch(type -> roads.offRoad(end, type) != null)) {
        String place = shipment == null ? "it" : problem.mention(end);
        return impossible(shipment, place + " " + roads.offRoad(end, model.vehicleTypes().get(0)));
      }
    }
    return null;
  }

  /** Whether the stop is on roads that do not connect with the vehicle's. */
  private boolean isOnIsland(Infeasibility proof) {
    RoadTravel roads = problem.roads();
    return roads != null
        && reason(proof) == UnassignedReason.UNASSIGNED_REASON_IMPOSSIBLE_UNREACHABLE
        && roads.carries(model.vehicleTypes().get(proof.vehicleType()));
  }

  private String describe(Infeasibility proof) {
    Shipment shipment = model.shipmentOf(proof.stop());
    String cause =
        (isOnIsland(proof) ? "it is on an island of the network: " : "") + cause(proof, shipment);
    String carrier = carrier(proof.stop());
    boolean typeMatters = proof.cause().compareTo(Infeasibility.Cause.CAPACITY) >= 0;
    if (problem.fleet().typeCount() > 1 && typeMatters && carrier.isEmpty()) {
      cause += " (" + problem.mentionType(proof.vehicleType()) + " comes closest)";
    }
    return impossible(shipment, cause + carrier);
  }

  /** Names the vehicle that has the stop's goods, if one has. */
  private String carrier(int stop) {
    int type = model.stops().get(stop).commitment().carrier();
    return type == Commitment.NO_TYPE ? "" : "; its goods are on " + problem.mentionType(type);
  }

  private String impossible(@Nullable Shipment shipment, String cause) {
    return shipment == null
        ? "impossible, because " + cause
        : "its shipment from %s to %s is impossible, because %s"
            .formatted(
                problem.mention(shipment.pickup()), problem.mention(shipment.delivery()), cause);
  }

  private String cause(Infeasibility proof, @Nullable Shipment shipment) {
    double value = proof.value();
    double limit = proof.limit();
    String place = shipment == null ? "it" : problem.mention(proof.stop());
    String route = shipment == null ? "route to it" : "route for it";
    return switch (proof.cause()) {
      case OTHER_CARRIER -> "no one vehicle has the goods of both stops";
      case OUT_OF_SERVICE ->
          carrier(proof.stop()).isEmpty()
              ? "every vehicle that may serve it is out of service, or can serve nothing more within its limits"
              : problem.whyNotInService(proof.vehicleType());
      case NOT_LOADED ->
          "every vehicle that may serve it has left without its goods, and cannot reload";
      case SKILLS ->
          (carrier(proof.stop()).isEmpty()
                  ? "no vehicle has all its skills: "
                  : "its vehicle lacks some of its skills: ")
              + Text.quote(skills(proof.stop(), shipment));
      case CAPACITY ->
          "its load of " + problem.overload(value, "the capacity", limit, proof.dimension());
      case MAX_STOPS -> "its number of stops is " + Text.past(value, "max_stops", limit);
      case NO_WAY_THERE -> "no passable way leads to " + place + " from the vehicle's start";
      case NO_WAY_BETWEEN -> "no passable way leads from the one to the other";
      case NO_WAY_BACK -> "no passable way leads from " + place + " to the vehicle's end";
      case TIME_WINDOW ->
          "the earliest arrival is %s, but %s closes at %s%s"
              .formatted(Text.excess(value), place, Text.number(limit), release(proof, shipment));
      case SHIFT ->
          "a %s ends at %s or later, but the shift at %s%s"
              .formatted(route, Text.excess(value), Text.number(limit), release(proof, shipment));
      case MAX_DISTANCE -> "a " + route + " is at least " + Text.past(value, "max_distance", limit);
      case MAX_DURATION ->
          "a " + route + " takes at least " + Text.past(value, "max_duration", limit);
      case MAX_DRIVING_TIME ->
          "a " + route + " drives for at least " + Text.past(value, "max_driving_time", limit);
      case BREAK_TIME -> "no " + route + " leaves time for " + breaks(proof);
      case BREAK_LOAD -> "no " + route + " keeps to max_load during " + breaks(proof);
    };
  }

  private Stream<Stop> stopsOf(int stop, @Nullable Shipment shipment) {
    return (shipment == null ? Stream.of(stop) : Stream.of(shipment.pickup(), shipment.delivery()))
        .map(model.stops()::get);
  }

  private Set<String> skills(int stop, @Nullable Shipment shipment) {
    return stopsOf(stop, shipment).flatMap(s -> s.skills().stream()).collect(Collectors.toSet());
  }

  /** Mentions a release time that may be to blame. */
  private String release(Infeasibility proof, @Nullable Shipment shipment) {
    double release = stopsOf(proof.stop(), shipment).mapToDouble(Stop::releaseTime).max().orElse(0);
    return release > model.vehicleTypes().get(proof.vehicleType()).shift().start()
        ? "; its goods are released at " + Text.number(release)
        : "";
  }

  private String breaks(Infeasibility proof) {
    int count = model.vehicleTypes().get(proof.vehicleType()).breaks().size();
    return count == 1
        ? problem.breaks().get(proof.vehicleType()).mention(0)
        : "the vehicle's " + count + " breaks";
  }

  private String notWorthwhile(int stop) {
    Shipment shipment = model.shipmentOf(stop);
    String penalty = Text.number(stopsOf(stop, shipment).mapToDouble(Stop::penalty).sum());
    return shipment == null
        ? "no way was found to serve it for less than its penalty of " + penalty
        : "no way was found to serve its shipment for less than its penalties of " + penalty;
  }

  private synchronized String noRoom() {
    if (noRoom == null) {
      StringJoiner words = new StringJoiner("; ").add("no room found");
      // Totals over the fleet say little once some of it has left.
      if (!model.hasAnchors()) {
        FleetShortfall.of(model).forEach(shortfall -> words.add(describe(shortfall)));
      }
      IntStream.range(0, model.vehicleTypes().size())
          .filter(type -> FleetShortfall.reloadsAreClosed(model, model.vehicleTypes().get(type)))
          .limit(1)
          .mapToObj(problem::mentionType)
          .forEach(type -> words.add(type + " has no reload place that is open during its shift"));
      noRoom = words.toString();
    }
    return noRoom;
  }

  private String describe(FleetShortfall shortfall) {
    long needed = shortfall.needed();
    long available = shortfall.available();
    if (shortfall.need() == FleetShortfall.Need.STOPS) {
      return "the fleet is %s short: it may make %s of the %s required stops"
          .formatted(needed - available, available, needed);
    }
    int d = shortfall.dimension();
    return "the fleet is %s short%s: it holds %s of the required %s of %s"
        .formatted(
            problem.amount((double) (needed - available), d),
            problem.inDimension(d),
            problem.amount((double) available, d),
            shortfall.need() == FleetShortfall.Need.DEMAND ? "demand" : "pickup",
            problem.amount((double) needed, d));
  }
}

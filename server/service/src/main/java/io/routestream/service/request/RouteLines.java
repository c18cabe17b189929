package io.routestream.service.request;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.RoadNeeds.RoadUse;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Draws a problem's routes along the roads. One plan shares most of its legs with the next, so the
 * last plan's are kept. Safe for all threads.
 */
final class RouteLines {
  private final Problem problem;
  private final RoadNeeds needs;
  private final RoadNetwork network;
  private volatile Map<RoadPath, Polyline> lastDrawn = Map.of();

  /** The nodes of one route, from its start to its end. */
  record Drive(VehicleType type, List<Integer> nodes) {}

  private record RoadPath(List<LatLng> via, RoadRules rules) {}

  RouteLines(Problem problem, RoadNeeds needs, RoadNetwork network) {
    this.problem = problem;
    this.needs = needs;
    this.network = network;
  }

  /** A router is spared the many plans that a solve finds on its way. */
  boolean onlyForLastPlan() {
    return network.isRemote() && needs.hasGeometry();
  }

  /**
   * An encoded polyline for each route. It is empty where none was asked for, and for a route that
   * goes nowhere or cannot be driven.
   *
   * @throws io.routestream.roads.RoadFailure if the roads do not answer
   */
  List<String> draw(List<Drive> routes, RoadWork work) {
    Map<RoadPath, Polyline> known = lastDrawn;
    Map<RoadPath, Polyline> drawn = new HashMap<>();
    List<String> lines = new ArrayList<>();
    for (Drive route : routes) {
      List<Polyline> pieces = new ArrayList<>();
      for (RoadPath path : paths(route)) {
        Polyline piece = known.get(path);
        if (piece == null) {
          piece = Polyline.of(network.line(path.via(), path.rules(), work));
        }
        drawn.put(path, piece);
        pieces.add(piece);
      }
      lines.add(Polyline.join(pieces));
    }
    lastDrawn = drawn;
    return lines;
  }

  /** A map is asked leg by leg, and a router for the whole route in one request. */
  private List<RoadPath> paths(Drive route) {
    RoadUse use = needs.use(route.type().profile());
    if (use == null || !use.drawn() || !isPassable(route)) {
      return List.of();
    }
    List<LatLng> via = new ArrayList<>();
    for (int node : route.nodes()) {
      if (node != Travel.OPEN) {
        LatLng location = needs.locations().get(needs.rows()[node]);
        if (via.isEmpty() || !via.get(via.size() - 1).equals(location)) {
          via.add(location);
        }
      }
    }
    if (network.isRemote() && via.size() > 1) {
      return List.of(new RoadPath(via, use.rules()));
    }
    return IntStream.range(1, via.size())
        .mapToObj(leg -> new RoadPath(List.of(via.get(leg - 1), via.get(leg)), use.rules()))
        .toList();
  }

  private boolean isPassable(Drive route) {
    Travel travel = problem.travel(route.type());
    List<Integer> nodes = route.nodes();
    return IntStream.range(1, nodes.size())
        .allMatch(leg -> Double.isFinite(travel.legDistance(nodes.get(leg - 1), nodes.get(leg))));
  }
}

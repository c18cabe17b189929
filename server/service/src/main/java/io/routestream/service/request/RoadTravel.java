package io.routestream.service.request;

import io.routestream.roads.LatLng;
import io.routestream.roads.OffRoad;
import io.routestream.roads.RoadMatrix;
import io.routestream.roads.RoadNetwork;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadWork;
import io.routestream.service.request.RoadNeeds.RoadUse;
import io.routestream.solver.model.Problem;
import io.routestream.solver.model.Travel;
import io.routestream.solver.model.VehicleType;
import io.routestream.v1.RoadSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The ways between a problem's locations, as the server's roads gave them. */
final class RoadTravel {
  private final RoadNeeds needs;
  private final RoadNetwork network;
  private final Map<RoadRules, RoadMatrix> matrices = new HashMap<>();
  private final RoadSource source;

  /** Takes as long as the roads need to answer. */
  RoadTravel(RoadNeeds needs, RoadNetwork network, RoadWork work) {
    this.needs = needs;
    this.network = network;
    long fingerprint = 0;
    for (RoadRules rules : needs.matrices()) {
      RoadMatrix matrix = network.matrix(needs.locations(), rules, work);
      matrices.put(rules, matrix);
      fingerprint += fingerprint(needs.locations(), matrix, work);
    }
    source =
        RoadSource.newBuilder()
            .setFingerprint(HexFormat.of().toHexDigits(fingerprint))
            .setAttribution(RoadNetwork.ATTRIBUTION)
            .build();
  }

  private RoadTravel(RoadTravel all, RoadNeeds needs) {
    this.needs = needs;
    network = all.network;
    matrices.putAll(all.matrices);
    source = all.source;
  }

  /** The same roads, where node i is the former {@code nodes[i]}. */
  RoadTravel select(int[] nodes) {
    return new RoadTravel(this, needs.select(nodes));
  }

  RoadSource source() {
    return source;
  }

  RouteLines lines(Problem problem) {
    return new RouteLines(problem, needs, network);
  }

  /** The same problem, with roads in the place of the straight lines that stood in for them. */
  Problem applyTo(Problem problem) {
    List<Travel> profiles = new ArrayList<>(problem.profiles());
    for (int profile = 0; profile < profiles.size(); profile++) {
      RoadUse use = needs.use(profile);
      if (use != null) {
        RoadMatrix matrix = matrix(use);
        profiles.set(
            profile, Travel.byMatrix(needs.rows(), matrix.metres(), matrix.seconds(), null, 1));
      }
    }
    return new Problem(
        problem.stops(),
        problem.shipments(),
        problem.reloadPlaces(),
        problem.vehicleTypes(),
        profiles,
        problem.objective());
  }

  boolean carries(VehicleType type) {
    return needs.use(type.profile()) != null;
  }

  /** Such as {@code is outside the map}, or null if the node is on this type's roads. */
  @Nullable String offRoad(int node, VehicleType type) {
    RoadUse use = needs.use(type.profile());
    if (use == null || node == Travel.OPEN) {
      return null;
    }
    OffRoad offRoad = matrix(use).offRoad().get(needs.rows()[node]);
    return offRoad == null ? null : describe(offRoad, use.rules());
  }

  /** A stop can be left out, but a place where a vehicle starts, ends or reloads cannot. */
  void refuseOffRoadDepots(Field field, io.routestream.v1.Problem given, Problem problem) {
    Set<String> refused = new HashSet<>();
    for (int t = 0; t < problem.vehicleTypes().size(); t++) {
      VehicleType type = problem.vehicleTypes().get(t);
      boolean listed = given.getVehicleTypesCount() > 0;
      boolean ownStart = listed && given.getVehicleTypes(t).hasStart();
      boolean ownEnd = listed && given.getVehicleTypes(t).hasEnd();
      Field own = field.get("vehicle_types").at(t);
      refuse(ownStart ? own.get("start") : field.get("depot"), type.start(), type, refused);
      refuse(ownEnd ? own.get("end") : field.get("depot"), type.end(), type, refused);
      for (int place : type.reloadPlaces()) {
        Field location = field.get("reload_places").at(place).get("location");
        refuse(location, problem.stopCount() + place, type, refused);
      }
    }
  }

  private void refuse(Field field, int node, VehicleType type, Set<String> refused) {
    String fault = offRoad(node, type);
    if (fault != null && refused.add(needs.rows()[node] + fault)) {
      LatLng place = needs.locations().get(needs.rows()[node]);
      field.fault(
          "latitude %s, longitude %s %s"
              .formatted(Text.number(place.lat()), Text.number(place.lng()), fault));
    }
  }

  private RoadMatrix matrix(RoadUse use) {
    return Objects.requireNonNull(matrices.get(use.rules()));
  }

  private static String describe(OffRoad offRoad, RoadRules rules) {
    String road = "road for a " + rules.vehicle().word();
    String allowed = Text.number(rules.maxSnapMetres());
    return switch (offRoad.reason()) {
      case OUTSIDE_MAP -> "is outside the map";
      case ISLAND -> "is on an island of the network, which no " + road + " joins to the rest";
      case FAR_FROM_ROAD ->
          Double.isFinite(offRoad.metres())
              ? String.format(
                  Locale.ROOT,
                  "is %.0f m from the nearest %s, and at most %s m are allowed",
                  Math.ceil(offRoad.metres()),
                  road,
                  allowed)
              : "has no %s within %s m".formatted(road, allowed);
    };
  }

  /**
   * A sum over the entries, so that the order of the stops does not matter. Stored plans hold it:
   * if this changes, they all seem to have been made on other roads.
   */
  private static long fingerprint(List<LatLng> locations, RoadMatrix matrix, RoadWork work) {
    long[] places = locations.stream().mapToLong(at -> mix(mix(0, at.lat()), at.lng())).toArray();
    long sum = 0;
    for (int from = 0; from < places.length; from++) {
      work.checkpoint();
      double[] metres = matrix.metres()[from];
      double[] seconds = matrix.seconds()[from];
      for (int to = 0; to < places.length; to++) {
        sum += mix(mix(3 * places[from] + places[to], metres[to]), seconds[to]);
      }
    }
    return sum;
  }

  private static long mix(long hash, double value) {
    long mixed = (hash ^ Double.doubleToLongBits(value)) * 0x9E3779B97F4A7C15L;
    return mixed ^ (mixed >>> Integer.SIZE);
  }
}

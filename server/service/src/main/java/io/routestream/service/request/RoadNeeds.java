package io.routestream.service.request;

import io.routestream.roads.LatLng;
import io.routestream.roads.RoadRules;
import io.routestream.roads.RoadVehicle;
import io.routestream.service.request.Places.LocationKind;
import io.routestream.service.request.Places.Position;
import io.routestream.v1.Roads;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a problem asks of the server's roads: some matrices between its distinct locations. */
public final class RoadNeeds {
  /** At this size, the two tables of one matrix take 1.6 GB. */
  private static final int MOST_LOCATIONS = 10_000;

  private static final double DEFAULT_SNAP_METRES = 500;

  /** The lines of two plans, and their encoded copies on the way out. */
  private static final long GEOMETRY_BYTES_PER_NODE = 8000;

  private final List<LatLng> locations;
  private final int[] rowOf;
  private final Map<Integer, RoadUse> profiles;

  /** How one profile drives, and whether its routes are drawn. */
  record RoadUse(RoadRules rules, boolean drawn) {}

  private RoadNeeds(List<LatLng> locations, int[] rowOf, Map<Integer, RoadUse> profiles) {
    this.locations = locations;
    this.rowOf = rowOf;
    this.profiles = profiles;
  }

  /** Null unless a profile is on roads. The profiles are in the solver's order. */
  static @Nullable RoadNeeds of(Field problem, List<Position> nodes, List<@Nullable RoadUse> uses) {
    Map<Integer, RoadUse> profiles = new HashMap<>();
    for (int profile = 0; profile < uses.size(); profile++) {
      RoadUse use = uses.get(profile);
      if (use != null) {
        profiles.put(profile, use);
      }
    }
    if (profiles.isEmpty()) {
      return null;
    }
    Map<LatLng, Integer> rows = new LinkedHashMap<>();
    int[] rowOf =
        nodes.stream()
            .mapToInt(at -> rows.computeIfAbsent(new LatLng(at.x(), at.y()), added -> rows.size()))
            .toArray();
    if (rows.size() > MOST_LOCATIONS) {
      problem
          .get("stops")
          .fault(
              "%d distinct locations are more than the %d that roads take; split the problem"
                  .formatted(rows.size(), MOST_LOCATIONS));
    }
    return new RoadNeeds(List.copyOf(rows.keySet()), rowOf, profiles);
  }

  /** Null unless the travel asks for roads. */
  static @Nullable RoadUse read(Field travel, io.routestream.v1.Travel given, LocationKind kind) {
    if (!given.hasRoads()) {
      return null;
    }
    Field field = travel.get("roads");
    Roads roads = given.getRoads();
    field.refuseUnknownFields(roads);
    if (kind != LocationKind.GLOBE) {
      field.fault(
          kind == LocationKind.PLANAR ? "needs lat and lng" : "cannot be given with matrices");
    }
    if (given.hasSpeed()) {
      travel.get("speed").fault("cannot be given with roads; use a vehicle type's speed_factor");
    }
    if (given.getRoundingValue() != 0) {
      travel.get("rounding").fault("does not apply to roads");
    }
    RoadVehicle vehicle =
        switch (roads.getProfile()) {
          case ROAD_PROFILE_UNSPECIFIED, ROAD_PROFILE_CAR -> RoadVehicle.CAR;
          case ROAD_PROFILE_TRUCK -> RoadVehicle.TRUCK;
          case ROAD_PROFILE_BICYCLE -> RoadVehicle.BICYCLE;
          case UNRECOGNIZED -> {
            field.get("profile").refuseUnknownValue(roads.getProfileValue());
            yield RoadVehicle.CAR;
          }
        };
    double snap =
        roads.hasMaxSnapDistance()
            ? field.get("max_snap_distance").number(roads.getMaxSnapDistance(), Range.SNAP)
            : DEFAULT_SNAP_METRES;
    return new RoadUse(new RoadRules(vehicle, snap), roads.getGeometry());
  }

  /** What the matrices and the geometry take for as long as the problem is kept. */
  public long heapBytes() {
    long cells = (long) locations.size() * locations.size();
    return matrices().size() * cells * 2 * Double.BYTES
        + (hasGeometry() ? rowOf.length * GEOMETRY_BYTES_PER_NODE : 0);
  }

  public boolean hasGeometry() {
    return profiles.values().stream().anyMatch(RoadUse::drawn);
  }

  /** The same needs, where node i is the former {@code nodes[i]}. */
  RoadNeeds select(int[] nodes) {
    return new RoadNeeds(
        locations, Arrays.stream(nodes).map(node -> rowOf[node]).toArray(), profiles);
  }

  List<LatLng> locations() {
    return locations;
  }

  /** Each node's position among the locations. */
  int[] rows() {
    return rowOf;
  }

  /** Null for a profile that is not on roads. */
  @Nullable RoadUse use(int profile) {
    return profiles.get(profile);
  }

  /** Profiles that drive alike share a matrix. */
  Set<RoadRules> matrices() {
    Set<RoadRules> distinct = new LinkedHashSet<>();
    profiles.values().forEach(use -> distinct.add(use.rules()));
    return distinct;
  }
}
